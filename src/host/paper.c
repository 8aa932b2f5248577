#include "host/paper.h"

enum { GAP_LINES = 16, WHITE = 0xFFFFFF, LINE_SIZE = HC_PRINT_WIDTH * sizeof(uint32_t) };

unsigned paper_height(const Paper *paper)
{
    return (unsigned)(paper->pixels.size / LINE_SIZE);
}

static bool add_strip(Paper *paper, size_t gap, const hc_print *print)
{
    size_t lines = gap + print->height;
    if (paper_height(paper) + lines > MAX_IMAGE_SIDE || !buffer_reserve(&paper->pixels, lines * LINE_SIZE)) {
        return false;
    }
    const uint32_t white = WHITE;
    for (size_t i = 0; i < gap * HC_PRINT_WIDTH; i++) {
        buffer_append(&paper->pixels, &white, sizeof white);
    }
    return buffer_append(&paper->pixels, print->pixels, (size_t)print->height * LINE_SIZE);
}

void paper_add(Paper *paper, const hc_print *print)
{
    paper->is_fed |= print->feed_before > 0;
    if (print->height > 0) {
        paper->has_run_out |=
            !add_strip(paper, paper->is_fed && paper_height(paper) > 0 ? GAP_LINES : 0, print);
        paper->is_fed = false;
    }
    paper->is_fed |= print->feed_after > 0;
}

bool paper_write(const Paper *paper, const char *path, Error *error)
{
    return png_file_write(path, (const uint32_t *)paper->pixels.data, HC_PRINT_WIDTH, paper_height(paper),
                          error);
}

void paper_free(Paper *paper)
{
    buffer_free(&paper->pixels);
    *paper = (Paper){0};
}
