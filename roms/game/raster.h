/* Cuts the screen into bands that scroll apart: clouds drift, waves roll and the deep sways. */
#ifndef RASTER_H
#define RASTER_H

#include "hardware.h"

/* interrupts.s relies on the order of the fields. */
typedef struct {
    uint8_t scroll;
    uint8_t shades;
    uint8_t last_line;
} Band;

/* The first line of the window, which covers everything below. */
extern uint8_t panel_top;

/* The title's logo stands where the low clouds drift in play. */
extern bool low_clouds_drift;

/* Call as VBlank begins: it has until the first band ends. */
void raster_update(void);

#endif
