/* The APU's own time. It ticks at 2 MHz at either CPU speed, and halves that twice for its slower clocks. */
#pragma once

#include <stdbool.h>

enum {
    CLOCK_PER_TICK = 4,
    TICKS_PER_SECOND = 1 << 21,
    PHASE_COUNT = 4,
};

/* The dividers are held while the APU is off, so their phase counts from the write that switches it on and
 * not from the CPU's cycles (SameSuite channel_1_align, channel_1_align_cpu). */
static inline bool phase_is_1mhz_edge(unsigned phase)
{
    return phase % 2 == 0;
}
