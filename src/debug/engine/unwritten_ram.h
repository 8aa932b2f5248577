/* Which bytes of work RAM and high RAM still hold the noise that they woke up with. */
#pragma once

#include "debug/engine/observer.h"

enum { WATCHED_RAM_SIZE = WRAM_BANK_COUNT * WRAM_BANK_SIZE + HRAM_SIZE };

typedef struct UnwrittenRam {
    Moment followed_to; /* the owner moves it on when it has passed on every access */
    bool knows_noise;
    uint8_t noise[WATCHED_RAM_SIZE];
    Moment first_writes[WATCHED_RAM_SIZE];
} UnwrittenRam;

/* For another machine. */
void unwritten_ram_forget(UnwrittenRam *ram);
/* Makes up for the time between `followed_to` and `now`, in either direction. */
void unwritten_ram_resume(UnwrittenRam *ram, const hc_machine *machine, Moment now);
/* Returns whether it is a read of noise. */
bool unwritten_ram_see(UnwrittenRam *ram, const Access *access);
