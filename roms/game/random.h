#ifndef RANDOM_H
#define RANDOM_H

#include <stdint.h>

/* The menus draw a number every frame, so the player's timing is the seed. */
uint8_t random_byte(void);

#endif
