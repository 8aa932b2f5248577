/* Why a pixel has its colour. */
#pragma once

#include "debug/who.h"

typedef enum PixelLayer { PIXEL_BLANK, PIXEL_BACKGROUND, PIXEL_WINDOW, PIXEL_OBJECT } PixelLayer;

enum { PIXEL_PART_LIMIT = 12 };

typedef struct Pixel {
    unsigned x, y;
    PixelLayer layer; /* PIXEL_BLANK: the LCD was off, or the picture is older than the history */
    uint32_t color;
    unsigned color_number, palette;
    unsigned tile, bank;       /* as for debug_tile */
    unsigned tile_x, tile_y;   /* in the tile as it is stored */
    unsigned map, column, row; /* for the background and the window */
    int object;                /* the one shown, or the one hidden behind the background; else -1 */
    Moment drawn_at;

    /* The bytes that made it. debug_who_search(debugger, pixel.writers, pixel.part_count) finds who wrote
     * each before the pixel was drawn. */
    size_t part_count;
    const char *part_names[PIXEL_PART_LIMIT]; /* "map entry", "tile, low bits", "object X", "palette", ... */
    uint8_t part_values[PIXEL_PART_LIMIT];
    Who writers[PIXEL_PART_LIMIT];
} Pixel;

/* Of debug_beam_picture. */
Pixel debug_explain_pixel(Debugger *debugger, unsigned x, unsigned y);
/* "object 3, tile $1A in bank 0, palette 1, colour 2" */
DebugText debug_describe_pixel(const Pixel *pixel);
