/* Colours on a CGB and shades on a DMG. */
#ifndef PALETTE_H
#define PALETTE_H

#include "hardware.h"

typedef enum { LIGHT_NOON, LIGHT_SUNSET, LIGHT_NIGHT, LIGHT_DAWN, LIGHT_TITLE } Light;

enum {
    PALETTE_HIGH_SKY,
    PALETTE_MIDDLE_SKY,
    PALETTE_LOW_SKY,
    PALETTE_CLIFF,
    PALETTE_SHALLOWS,
    PALETTE_OPEN_WATER,
    PALETTE_DEPTHS,
    PALETTE_PANEL,
};

/* Object attributes: a CGB reads the low three bits and a DMG reads PALE. */
enum {
    PALE = 0x10,
    COLORS_PUFFIN = 0,
    COLORS_CHICK = 1,
    COLORS_FISH = 2 | PALE,
    COLORS_GOLD = 3 | PALE,
    COLORS_JELLY = 4,
    COLORS_GULL = 5 | PALE,
    COLORS_SHARK = 6,
    COLORS_FOAM = 7,
};

enum { FADE_NONE = 0, FADE_WHITE = 3 };

/* The values of BGP that the raster bands use. */
extern uint8_t cloud_shades, land_shades, sea_shades;

void palette_set(Light light, uint8_t fade);

#endif
