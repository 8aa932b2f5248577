/* The best score, kept in the cartridge's battery RAM. */
#ifndef SAVE_H
#define SAVE_H

#include "hardware.h"

extern uint16_t best_score;

/* Blank or damaged RAM counts as a best score of 0. */
void save_load(void);
void save_store(void);

#endif
