/* The player: flying, swimming and carrying. */
#ifndef PUFFIN_H
#define PUFFIN_H

#include "sprite.h"

enum { BEAKFUL = 6 };

typedef struct {
    Sprite sprite;
    uint16_t fine_x, fine_y; /* in 32nds of a pixel */
    int8_t speed_x, speed_y; /* in 32nds of a pixel a frame */
    uint8_t fish;
    uint8_t flap_frames; /* until the wings can beat again */
    uint8_t safe_frames; /* until anything can hurt again */
    bool is_swimming;
    bool is_standing;
} Puffin;

extern Puffin puffin;

void puffin_reset(void);
void puffin_move(void);
void puffin_knock(int8_t speed_x, int8_t speed_y);
void puffin_show(void);

#endif
