/* From a pixel's palette and colour number to its RGB value. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum {
    COLORS_PER_PALETTE = 4,
    OBJECT_COLORS = 32, /* they follow the background's */
    COLOR_COUNT = 64,
    PALETTE_RAM_SIZE = 64, /* for each of the two kinds */
};

typedef enum ShadeMap { SHADES_BGP, SHADES_OBP0, SHADES_OBP1, SHADE_MAP_COUNT } ShadeMap;

typedef struct Palettes {
    uint8_t shades[SHADE_MAP_COUNT];
    uint8_t ram[2 * PALETTE_RAM_SIZE]; /* the background's, then the objects' */
    uint8_t selectors[2];              /* BCPS and OCPS */
    uint32_t colors[COLOR_COUNT];      /* worked out from the above */
} Palettes;

typedef struct Ppu Ppu;

void palettes_set_shades(Ppu *ppu, ShadeMap map, uint8_t shades);
void palettes_set_ram(Ppu *ppu, unsigned address, uint8_t value);
void palettes_rebuild(Ppu *ppu);
