#include "desktop/picture/picture.h"

#include <math.h>
#include <string.h>

const uint32_t palette_shades[PALETTE_COUNT][4] = {
    [PALETTE_GREY] = {0xFFFFFF, 0xAAAAAA, 0x555555, 0x000000},
    [PALETTE_GREEN] = {0xB4C64A, 0x7C9E3A, 0x3F6834, 0x16331C},
    [PALETTE_POCKET] = {0xC9CDB0, 0x929879, 0x565B47, 0x20231C},
    [PALETTE_LIGHT] = {0x7FE6CB, 0x4BB39E, 0x267469, 0x0C3533},
    [PALETTE_MINT] = {0xE6F6DA, 0x8FC47E, 0x3A6E5C, 0x0E1E26},
    [PALETTE_AMBER] = {0xFCEBC6, 0xDDA45C, 0x8E5230, 0x2D1712},
};

void picture_advance(Picture *picture)
{
    memcpy(picture->previous, picture->latest,
           (size_t)(picture->width * picture->height) * sizeof *picture->latest);
}

void picture_set(Picture *picture, UiImage frame, ScreenKind kind, bool follows)
{
    size_t size = (size_t)(frame.width * frame.height) * sizeof *frame.pixels;
    bool is_alike = frame.width == picture->width && frame.height == picture->height && kind == picture->kind;
    if (!follows || !is_alike) {
        memcpy(picture->previous, frame.pixels, size);
    }
    memcpy(picture->latest, frame.pixels, size);
    picture->width = frame.width;
    picture->height = frame.height;
    picture->kind = kind;
}

/* ---- Colours ---- */

/* The Game Boy Color's pigments overlap, so each level lights its neighbours too, and its middle levels
 * are brighter than a monitor's. Artists chose harsh colours to make up for that. The figures were chosen
 * by eye; each row adds up to 1, so that greys stay grey. */
static uint32_t as_on_color_lcd(unsigned color)
{
    static const double mix[3][3] = {{0.84, 0.13, 0.03}, {0.04, 0.80, 0.16}, {0.03, 0.11, 0.86}};
    static const double lcd_gamma = 1.9, monitor_gamma = 2.2, white = 246;
    uint32_t result = 0;
    for (int out = 0; out < 3; out++) {
        double light = 0;
        for (int in = 0; in < 3; in++) {
            light += mix[out][in] * pow((color >> (10 - 5 * in) & 31) / 31.0, lcd_gamma);
        }
        result = result << 8 | (uint32_t)lround(white * pow(light, 1 / monitor_gamma));
    }
    return result;
}

static uint32_t color_of(Picture *picture, const Look *look, uint32_t pixel)
{
    if (picture->kind == SCREEN_GREY) {
        return palette_shades[look->palette][3 - (pixel >> 6 & 3)];
    }
    if (picture->kind != SCREEN_COLOR || !look->corrects_color) {
        return pixel;
    }
    unsigned color = (pixel >> 19 & 31) << 10 | (pixel >> 11 & 31) << 5 | (pixel >> 3 & 31);
    if (color != 0 && picture->corrected[color] == 0) {
        picture->corrected[color] = as_on_color_lcd(color);
    }
    return picture->corrected[color];
}

static uint32_t average(uint32_t a, uint32_t b)
{
    return (a & b) + (((a ^ b) & 0xFEFEFE) >> 1);
}

UiImage picture_colored(Picture *picture, const Look *look)
{
    for (int i = 0; i < picture->width * picture->height; i++) {
        uint32_t color = color_of(picture, look, picture->latest[i]);
        picture->colored[i] =
            look->blends_frames ? average(color, color_of(picture, look, picture->previous[i])) : color;
    }
    return (UiImage){picture->colored, picture->width, picture->height, 0};
}

/* ---- Filters ---- */

/* The EPX rule: a pixel's corner takes the colour of the two neighbours that meet there, if they agree and
 * the pixel is on a slanting edge. */
static UiImage doubled(UiImage image, uint32_t *result)
{
    int width = image.width;
    for (int y = 0; y < image.height; y++) {
        for (int x = 0; x < width; x++) {
            const uint32_t *at = &image.pixels[y * width + x];
            uint32_t above = at[y > 0 ? -width : 0], below = at[y + 1 < image.height ? width : 0];
            uint32_t left = at[x > 0 ? -1 : 0], right = at[x + 1 < width ? 1 : 0];
            bool is_on_edge = above != below && left != right;
            uint32_t *upper = &result[4 * y * width + 2 * x], *lower = upper + 2 * width;
            upper[0] = is_on_edge && above == left ? left : *at;
            upper[1] = is_on_edge && above == right ? right : *at;
            lower[0] = is_on_edge && below == left ? left : *at;
            lower[1] = is_on_edge && below == right ? right : *at;
        }
    }
    return (UiImage){result, 2 * width, 2 * image.height, 0};
}

UiImage picture_filtered(Picture *picture, const Look *look)
{
    UiImage image = picture_colored(picture, look);
    if (look->filter == FILTER_SMOOTH) {
        return doubled(doubled(image, picture->doubled), picture->smoothed);
    }
    if (look->filter == FILTER_GRID) {
        /* Between a grey LCD's pixels the background shows; a colour LCD has a dark mask there. */
        image.grid =
            picture->kind == SCREEN_GREY ? 0x48000000 | palette_shades[look->palette][0] : 0x40000000;
    }
    return image;
}
