/* The LCD and its two tile maps. */
#ifndef VIDEO_H
#define VIDEO_H

#include "hardware.h"

#define BACKGROUND(column, row) ((uint8_t *)0x9800 + (row)*MAP_COLUMNS + (column))
#define PANEL(column, row) ((uint8_t *)0x9C00 + (row)*MAP_COLUMNS + (column))

/* Loads the tiles and starts the LCD and its interrupts. */
void video_start(void);

void wait_for_vblank(void);

/* Writes to VRAM or to a colour palette as soon as the PPU allows it. */
void write_unlocked(volatile uint8_t *address, uint8_t value);

void draw_run(uint8_t *at, uint8_t tile, uint8_t count);
void draw_picture(uint8_t *at, uint8_t first_tile, uint8_t columns, uint8_t rows);
void draw_text(uint8_t *at, const char *text);
void draw_number(uint8_t *at, uint16_t number, uint8_t digits);

/* Gives a run of tiles a colour palette; does nothing on a DMG. */
void paint_run(uint8_t *at, uint8_t palette, uint8_t count);

#endif
