/* The level that each channel sends to the mixer: its digital output, but averaged where that changes far
 * faster than anyone can hear. These are definitions, which lockstep follows too.
 */
#pragma once

#include <stdbool.h>

#include "apu/mixer.h"
#include "apu/noise.h"
#include "apu/pulse.h"
#include "apu/wave.h"

enum {
    ULTRASONIC_TICKS = 96,  /* a tone whose whole cycle is no longer than this is above 21 kHz */
    NOISE_GROUP_TICKS = 32, /* noise changes level no more often than this, 65,536 times a second */
    HISS_TICKS = 64,
};

static inline int count_ones_in_byte(unsigned bits)
{
    static const uint8_t ones[] = {0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4};
    return ones[bits & 15] + ones[bits >> 4];
}

static inline bool pulse_is_ultrasonic(const Pulse *pulse)
{
    return pulse_step_counts(pulse) * PULSE_TICKS_PER_COUNT * PULSE_STEPS <= ULTRASONIC_TICKS;
}

static inline bool wave_is_ultrasonic(const Wave *wave)
{
    return wave_step_ticks(wave) * WAVE_STEPS <= ULTRASONIC_TICKS;
}

/* Fast noise is heard in groups of 2, 4 or 8 outputs, each as their mean. This is that size's logarithm. */
static inline unsigned noise_group_bits(const Noise *noise)
{
    unsigned bits = 0;
    while (noise_count_ticks(noise) << (noise->shift + 1 + bits) < NOISE_GROUP_TICKS) {
        bits++;
    }
    return bits;
}

/* The mean of the next outputs of an LFSR, which are its low bits. */
static inline int noise_group_level(unsigned outputs, unsigned group_bits, unsigned volume)
{
    unsigned group = outputs & ((1U << (1U << group_bits)) - 1);
    return count_ones_in_byte(group) * (int)(volume * LEVEL_SCALE >> group_bits);
}

/* Noise this fast fills the audible band, so what aliases is more of the same. */
static inline bool noise_is_hiss(const Noise *noise)
{
    return noise_count_ticks(noise) << (noise->shift + 1) <= HISS_TICKS;
}

/* Sends a new level at a place in the synth's samples. */
static inline void hear(Synth *synth, MixerInput *input, uint64_t position, int level, bool is_hiss)
{
    Stereo step = mixer_input_set(input, level);
    if (is_hiss) {
        synth_add_rough_step(synth, position, step);
    } else if (step != 0) {
        synth_add_step(synth, position, step);
    }
}

int pulse_level(const Pulse *pulse);
int wave_level(const Wave *wave);
int noise_level(const Noise *noise);
/* Whether the counter's present value is one at which a group of outputs begins. */
bool noise_group_begins(const Noise *noise);
