#include "formats/lcd_colors.h"

#include <math.h>

const char *const palette_names[PALETTE_COUNT] = {"grey", "green", "pocket", "light", "mint", "amber"};

const uint32_t palette_shades[PALETTE_COUNT][4] = {
    [PALETTE_GREY] = {0xFFFFFF, 0xAAAAAA, 0x555555, 0x000000},
    [PALETTE_GREEN] = {0xB4C64A, 0x7C9E3A, 0x3F6834, 0x16331C},
    [PALETTE_POCKET] = {0xC9CDB0, 0x929879, 0x565B47, 0x20231C},
    [PALETTE_LIGHT] = {0x7FE6CB, 0x4BB39E, 0x267469, 0x0C3533},
    [PALETTE_MINT] = {0xE6F6DA, 0x8FC47E, 0x3A6E5C, 0x0E1E26},
    [PALETTE_AMBER] = {0xFCEBC6, 0xDDA45C, 0x8E5230, 0x2D1712},
};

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

uint32_t color_lcd_color(ColorLcd *lcd, uint32_t pixel)
{
    unsigned color = (pixel >> 19 & 31) << 10 | (pixel >> 11 & 31) << 5 | (pixel >> 3 & 31);
    if (color != 0 && lcd->known[color] == 0) {
        lcd->known[color] = as_on_color_lcd(color);
    }
    return lcd->known[color];
}
