/* Between the writes that disturb a line, the pipeline mostly repeats itself every eight dots. */
#include "ppu/shortcuts/rows.h"

enum { TILE_TIME = TILE_WIDTH * CLOCK_PER_DOT };

static bool is_between_tiles(const Ppu *ppu)
{
    const Pipeline *pipeline = &ppu->pipeline;
    return pipeline->fetcher.dot == 0 && pipeline->shifts == 0 && pipeline->stage == PIPELINE_SHIFTING &&
           pipeline->x >= FIRST_VISIBLE_X && !pipeline->aligning && pipeline->object_pixels == 0 &&
           !ppu->window.x_matched && !pipeline->matched_a_dot_ago &&
           (!pipeline->in_window || ppu->lcdc & LCDC_WINDOW) &&
           pipeline->time - pipeline->fetcher.tile_select_changed_at > CLOCK_PER_DOT;
}

static size_t plain_tiles_ahead(const Ppu *ppu)
{
    const Pipeline *pipeline = &ppu->pipeline;
    unsigned end = LAST_X;
    if (ppu->wx >= pipeline->x && ppu->wx < end && ppu->window.y_matched_at != CLOCK_NEVER) {
        end = ppu->wx;
    }
    if (pipeline->next_object < ppu->scan.count) {
        unsigned x = ppu->scan.x[ppu->scan.by_x[pipeline->next_object]];
        end = x < end ? x : end;
    }
    size_t fitting = end > pipeline->x ? (end - pipeline->x) / TILE_WIDTH : 0;
    size_t past = (size_t)((ppu->now + CLOCK_PER_DOT - pipeline->time) / TILE_TIME);
    return fitting < past ? fitting : past;
}

/* Leaves the fetcher as it would be after fetching that column. */
static void fetch_last(Ppu *ppu, unsigned column, uint8_t y)
{
    Fetcher *fetcher = &ppu->pipeline.fetcher;
    unsigned address = map_row_address(ppu, ppu->pipeline.in_window, y) + column % MAP_WIDTH;
    fetcher->y = y;
    fetcher->row = fetch_row(ppu, ppu->lcdc, ppu->vram[address], map_attributes(ppu, address), y);
    if (ppu->lcdc & LCDC_TILE_SELECT && ppu->traits.tile_select_glitches) {
        ppu->lower_block_byte = fetcher->row.high;
    }
}

bool shortcut_run_tiles(Ppu *ppu)
{
    size_t count = is_between_tiles(ppu) ? plain_tiles_ahead(ppu) : 0;
    if (count == 0) {
        return false;
    }
    Pipeline *pipeline = &ppu->pipeline;
    bool window = pipeline->in_window;
    unsigned column = window ? pipeline->window_column : (unsigned)(pipeline->x + 1 + ppu->scx) / TILE_WIDTH;
    uint8_t y = window ? ppu->window.row : (uint8_t)(ppu->line + ppu->scy);
    if (ppu->shortcuts.paints) {
        TileRow rows[MOST_TILES_ON_LINE];
        rows[0] = ppu->color_mode || ppu->lcdc & LCDC_BACKGROUND ? pipeline->background : (TileRow){0};
        fetch_rows(ppu, window, column, y, rows + 1, count - 1);
        uint32_t *pixels = screen_row(&ppu->screen, ppu->line) + pipeline->x - FIRST_VISIBLE_X;
        ppu->shortcuts.painter.tiles(pixels, rows, count, ppu->palettes.colors);
    }
    fetch_last(ppu, column + (unsigned)count - 1, y);
    pipeline_load(pipeline);
    pipeline->window_column = (uint8_t)(pipeline->window_column + (window ? count - 1 : 0));
    pipeline->x += (uint8_t)(count * TILE_WIDTH);
    pipeline->time += count * TILE_TIME;
    return true;
}
