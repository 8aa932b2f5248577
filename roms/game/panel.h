/* The window: the status lines in play, and the paper that menus are written on. */
#ifndef PANEL_H
#define PANEL_H

#include "hardware.h"

enum { STATUS_TOP = 128 };

/* Blanks the rows from `top` down, and makes them the window. */
void panel_open(uint8_t top);

void panel_draw_score(uint8_t *at, uint16_t tens);

void panel_open_status(void);
void panel_update_status(void);

/* Shows up to 11 characters for a moment, in place of the beak and the fish still needed. */
void panel_announce(const char *text);

#endif
