/* The frame sequencer: a counter of DIV's 512 Hz edges, whose bits clock the lengths, sweep and envelopes. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/clock.h"
#include "base/divider.h"

enum { SEQUENCER_STEPS = 8 };

typedef struct Apu Apu;

typedef struct Sequencer {
    bool input;   /* DIV's bit, as the last tick sampled it */
    uint8_t step; /* counts the input's falling edges */
    Clock stepped_at;
} Sequencer;

/* Lengths count as the step becomes odd. */
static inline bool sequencer_length_clock(const Sequencer *sequencer)
{
    return sequencer->step % 2 == 1;
}

/* As the APU is switched on at `now`. */
void sequencer_start(Sequencer *sequencer, const Divider *divider, Clock now);
void sequencer_skip_boot(Sequencer *sequencer, const Divider *divider, Clock now, unsigned step_offset);
/* Moves `apu->time` to the last tick by `now`. Runs a channel only as far as an edge that changes it. */
void sequencer_run(Apu *apu, const Divider *divider, Clock now);
/* After DIV has jumped. */
void sequencer_resample(Apu *apu, const Divider *divider, Clock now);
