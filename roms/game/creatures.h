/* Everything that crosses the bay. */
#ifndef CREATURES_H
#define CREATURES_H

#include "sprite.h"

typedef enum { SHARK, JELLY, GULL, STAR, FISH } Kind;

typedef struct {
    Sprite sprite;
    Kind kind;
    bool is_present;
    uint8_t wait;     /* while absent: turns until it comes back */
    uint8_t speed;    /* in 16ths of a pixel a frame */
    uint8_t progress; /* 16ths not yet moved */
    uint8_t first_tile;
    uint8_t reach; /* how near, sideways, the puffin must be to touch it */
} Creature;

void creatures_reset(void);

/* Later days bring more creatures, and quicker ones. Returns one that touches the puffin, or null. */
Creature *creatures_move(uint8_t day);

void creature_remove(Creature *creature);
void creatures_show(void);

#endif
