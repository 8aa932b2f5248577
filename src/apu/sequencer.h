/* The frame sequencer: a counter of DIV's 512 Hz edges, whose bits clock the lengths, sweep and envelopes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Sequencer {
    uint8_t step;   /* 0 to 7 */
    bool skips_one; /* the next falling edge is not counted */
} Sequencer;

/* Lengths count as the step becomes odd. */
static inline bool sequencer_length_clock(const Sequencer *sequencer)
{
    return sequencer->step % 2 == 1 || sequencer->skips_one;
}
