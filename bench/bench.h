/* What the measurements share. Each takes the best of several turns, and those that are compared take turns
 * with each other, so that a busy moment of the host spoils none. */
#pragma once

#include "halfcarry.h"
#include "host/rom_file.h"

typedef struct Rom {
    const char *path;
    Buffer bytes;
} Rom;

typedef struct Plan {
    unsigned frames, turns;
    Rom *roms;
    size_t rom_count;
} Plan;

/* Each prints a section. */
void measure_program(const Plan *plan);
void measure_cores(const Plan *plan);
void measure_machine(const Plan *plan);

double processor_seconds(void);
/* `best` begins as 0. */
void keep_least(double *best, double seconds);

/* From frame 240, Start and A take turns for a tenth of each second. That gets most games going. */
uint8_t buttons_in_frame(unsigned frame);

_Noreturn void give_up(const char *subject, const char *cause);
