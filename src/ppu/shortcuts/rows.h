/* Fetches a run of tiles at once. */
#pragma once

#include "base/compiler.h"
#include "ppu/tiles.h"

enum { MOST_TILES_ON_LINE = PPU_WIDTH / TILE_WIDTH + 1 };

static ALWAYS_INLINE TileRow fetch_row(const Ppu *ppu, uint8_t lcdc, uint8_t tile, uint8_t attributes,
                                       uint8_t y)
{
    const uint8_t *planes = &ppu->vram[tile_row_address(lcdc, tile, attributes, y)];
    return (TileRow){planes[0], planes[1], attributes, tile};
}

static ALWAYS_INLINE void fetch_rows_as(const Ppu *ppu, uint8_t lcdc, bool color_mode, unsigned map,
                                        unsigned column, uint8_t y, TileRow *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const uint8_t *entry = &ppu->vram[map + (column + i) % MAP_WIDTH];
        TileRow row = fetch_row(ppu, lcdc, entry[0], color_mode ? entry[VRAM_BANK_SIZE] : 0, y);
        if (UNLIKELY(row.attributes & ATTRIBUTE_FLIP_X)) {
            flip_row(&row);
        }
        rows[i] = row;
    }
}

/* The rows come out as they are shown: flipped, or blank with the background off. */
static inline void fetch_rows(const Ppu *ppu, bool window, unsigned column, uint8_t y, TileRow *rows,
                              size_t count)
{
    unsigned map = map_row_address(ppu, window, y);
    bool from_8000 = ppu->lcdc & LCDC_TILE_SELECT;
    /* Each call has constants of its own, so that no choice is left inside the loop. */
    if (ppu->color_mode && from_8000) {
        fetch_rows_as(ppu, LCDC_TILE_SELECT, true, map, column, y, rows, count);
    } else if (ppu->color_mode) {
        fetch_rows_as(ppu, 0, true, map, column, y, rows, count);
    } else if (!(ppu->lcdc & LCDC_BACKGROUND)) {
        for (size_t i = 0; i < count; i++) {
            rows[i] = (TileRow){0};
        }
    } else if (from_8000) {
        fetch_rows_as(ppu, LCDC_TILE_SELECT, false, map, column, y, rows, count);
    } else {
        fetch_rows_as(ppu, 0, false, map, column, y, rows, count);
    }
}
