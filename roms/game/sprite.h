/* Each frame lists its sprites anew in a copy of OAM, which VBlank transfers. */
#ifndef SPRITE_H
#define SPRITE_H

#include "hardware.h"

/* Positions are those of a sprite's centre, this far from the screen's so that they stay positive. */
#define X(screen_x) ((screen_x) + 32)
#define Y(screen_y) ((screen_y) + 8)

enum { FACES_LEFT = 0x20, UPSIDE_DOWN = 0x40 };

/* A row of 8x16 objects. sprite.s relies on the order of the fields. */
typedef struct {
    uint8_t y;
    uint8_t x;
    uint8_t columns;
    uint8_t tile;
    uint8_t attributes;
} Sprite;

/* Earlier sprites win when a line has more than the hardware's ten objects. */
void sprite_show(const Sprite *sprite);
void sprites_finish(void);

#endif
