/* Turns changes of level into samples at the host's rate.
 *
 * Each change is added, band-limited, to a buffer of differences. Summing that buffer gives the sound, and
 * letting the sum leak is the console's high-pass. Additions commute, so the channels may be run one after
 * another, over stretches of any length, and give the same samples.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "apu/kernel.h"
#include "apu/stereo.h"
#include "base/clock.h"
#include "halfcarry.h"

enum {
    SYNTH_LONGEST_STRETCH = 1 << 18, /* in clocks, between calls of synth_reach */
    SYNTH_STRETCH_ROOM = 6001,       /* the samples in such a stretch at the highest rate */
    SYNTH_FRACTION_BITS = 40,
};

typedef struct Synth {
    uint64_t samples_per_clock; /* with SYNTH_FRACTION_BITS; 0 makes no samples */
    Clock origin;               /* a recent time, */
    uint64_t origin_position;   /* and where in `rises` it falls, with SYNTH_FRACTION_BITS */
    int32_t leak;               /* the share of the sum that is lost each sample, in 8192ths */
    Stereo sum;
    Stereo rises[HC_SOUND_CAPACITY + SYNTH_STRETCH_ROOM + KERNEL_TAPS];
    bool kernel_built;
    Kernel kernel;
} Synth;

static inline bool synth_is_on(const Synth *synth)
{
    return synth->samples_per_clock != 0;
}

static inline uint64_t synth_position(const Synth *synth, Clock time)
{
    return synth->origin_position + (time - synth->origin) * synth->samples_per_clock;
}

static inline void synth_add_step(Synth *synth, uint64_t position, Stereo step)
{
    uint64_t phases = position >> (SYNTH_FRACTION_BITS - KERNEL_PHASE_BITS);
    const int16_t *row = synth->kernel.rows[phases % KERNEL_PHASES];
    Stereo *rises = &synth->rises[phases / KERNEL_PHASES];
    for (int tap = 0; tap < KERNEL_TAPS; tap++) {
        rises[tap] += row[tap] * step;
    }
}

/* A step shared between two samples, with the kernel's delay: far cheaper, but not band-limited. */
static inline void synth_add_rough_step(Synth *synth, uint64_t position, Stereo step)
{
    uint64_t parts = position >> (SYNTH_FRACTION_BITS - KERNEL_UNITY_BITS);
    Stereo *rises = &synth->rises[parts / KERNEL_UNITY + KERNEL_TAPS / 2 - 1];
    Stereo late = (int32_t)(parts % KERNEL_UNITY) * step;
    rises[0] += KERNEL_UNITY * step - late;
    rises[1] += late;
}

/* `high_pass` is the reciprocal of the filter's time constant in seconds. */
void synth_set_rate(Synth *synth, double rate, unsigned high_pass, Clock now);
/* Every step before `now` has been added. Drops the oldest samples if too many are waiting. */
void synth_reach(Synth *synth, Clock now);
/* Carries on from the same sample when the clock has jumped, as it does when a state is loaded. */
void synth_rebase(Synth *synth, Clock now);
/* Forgets the steps that have not become samples yet, and the offset that they left. */
void synth_settle(Synth *synth);
/* Takes samples from before the time last reached. */
size_t synth_take(Synth *synth, int16_t *pairs, size_t capacity);
