/* A short-lived splash or sparkle. A new one replaces the last. */
#ifndef PUFF_H
#define PUFF_H

#include "hardware.h"

typedef enum { PUFF_SPLASH, PUFF_SPARKLE } Puff;

void puff_start(Puff kind, uint8_t x, uint8_t y);
void puff_show(void);

#endif
