#include <png.h>

#include "host/png.h"
#include "support/scratch.h"

static const uint32_t pixels[] = {0x102030, 0xFF0000, 0x00FF00, 0x0000FF, 0xAAAAAA, 0x000000};
static Error error;

static void libpng_reads_what_is_written_as_rgb(void **state)
{
    (void)state;
    assert_true(png_file_write("out.png", pixels, 3, 2, &error));
    png_image image = {.version = PNG_IMAGE_VERSION};
    assert_true(png_image_begin_read_from_file(&image, "out.png"));
    assert_int_equal(image.format, PNG_FORMAT_RGB);
    assert_int_equal(image.width, 3);
    assert_int_equal(image.height, 2);
    uint8_t rgb[18];
    assert_true(png_image_finish_read(&image, NULL, rgb, 0, NULL));
    assert_memory_equal(rgb, "\x10\x20\x30\xFF\0\0\0\xFF\0\0\0\xFF\xAA\xAA\xAA\0\0\0", sizeof rgb);
}

static void assert_read_as(unsigned format, const char *samples, const char *palette, uint32_t left,
                           uint32_t right)
{
    png_image made = {
        .version = PNG_IMAGE_VERSION, .width = 2, .height = 1, .format = format, .colormap_entries = 2};
    assert_true(png_image_write_to_file(&made, "in.png", 0, samples, 0, palette));
    Image image;
    assert_true(png_file_read("in.png", &image, &error));
    assert_int_equal(image.pixels[0], left);
    assert_int_equal(image.pixels[1], right);
    image_free(&image);
}

static void every_colour_type_is_read(void **state)
{
    (void)state;
    assert_read_as(PNG_FORMAT_GRAY, "\x55\xAA", NULL, 0x555555, 0xAAAAAA);
    assert_read_as(PNG_FORMAT_GA, "\x55\0\xAA\xFF", NULL, 0x555555, 0xAAAAAA);
    assert_read_as(PNG_FORMAT_RGB, "\1\2\3\4\5\6", NULL, 0x010203, 0x040506);
    assert_read_as(PNG_FORMAT_RGBA, "\1\2\3\x80\4\5\6\xFF", NULL, 0x010203, 0x040506);
    assert_read_as(PNG_FORMAT_RGB_COLORMAP, "\1\0", "\1\2\3\4\5\6", 0x040506, 0x010203);
}

static void a_damaged_file_is_refused(void **state)
{
    (void)state;
    Image image;
    write_text("text.png", "not a picture");
    assert_false(png_file_read("text.png", &image, &error));
    assert_string_equal(error.message, "text.png: is not a PNG file");

    assert_true(png_file_write("whole.png", pixels, 3, 2, &error));
    write_bytes("cut.png", read_bytes("whole.png").data, 45);
    assert_false(png_file_read("cut.png", &image, &error));
    assert_contains(error.message, "cut.png: is cut short");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(libpng_reads_what_is_written_as_rgb),
        scratch_test(every_colour_type_is_read),
        scratch_test(a_damaged_file_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
