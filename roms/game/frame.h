/* The heartbeat that every screen's loop shares. */
#ifndef FRAME_H
#define FRAME_H

#include "palette.h"

extern uint8_t frame_count;

/* Shows the sprites listed since the last call, sleeps until VBlank, then serves sound and joypad. */
void frame_next(void);

/* These call `show` to list the sprites of each frame that they take. */
void fade_in(Light light, void (*show)(void));
void fade_out(void (*show)(void));

#endif
