/* Turns bit planes into pixels, eight at a time, with the best instructions that the host has. */
#pragma once

#include <stddef.h>

#include "ppu/bits.h"

typedef struct Painter {
    /* `colors` holds the eight background palettes. The rows are already flipped. */
    void (*tiles)(uint32_t *pixels, const TileRow *rows, size_t count, const uint32_t *colors);
    /* Paints the pixels whose bit is set in `shown`, from one palette. */
    void (*object)(uint32_t *pixels, TileRow row, unsigned shown, const uint32_t *palette);
} Painter;

Painter painter_portable(void);
Painter painter_for_host(void);
