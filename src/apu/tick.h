/* The APU's own time. It ticks at 2 MHz at either CPU speed, and halves that twice for its slower clocks.
 *
 * Those dividers are held while the APU is off, so a tick's phase counts from the write that switches it on
 * and not from the CPU's cycles (SameSuite channel_1_align, channel_1_align_cpu).
 */
#pragma once

#include <stdbool.h>

enum {
    CLOCK_PER_TICK = 4,
    PHASE_COUNT = 4,
};

/* Counters count on this edge of the 1 MHz clock, and the flip-flops that watch them use the other. */
static inline bool phase_counts(unsigned phase)
{
    return phase % 2 == 0;
}

/* The 512 kHz clock rises at phase 0. */
static inline bool phase_512khz_is_high(unsigned phase)
{
    return phase < PHASE_COUNT / 2;
}
