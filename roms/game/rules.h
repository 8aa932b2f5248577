/* What scores, what hurts, and when a day is done. */
#ifndef RULES_H
#define RULES_H

#include "hardware.h"

enum { MOST_HEARTS = 3, FULL_BELLY = 24, HUNGRY_BELLY = 6 };

extern uint16_t score; /* in tens of points */
extern uint8_t hearts;
extern uint8_t day;
extern uint8_t belly;
extern uint8_t fish_needed; /* until the day is done */
extern bool is_record;

void rules_reset(void);

/* Plays one frame. */
void rules_step(void);

void rules_next_day(void);

#endif
