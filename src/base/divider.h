/* The system counter whose upper byte is DIV. It counts CPU clocks, four to an M-cycle, and the edges of
 * its bits drive the timer, the serial port and the APU's frame sequencer.
 *
 * It is arithmetic on the clock. Before it is cleared, stopped or changes speed, every unit that
 * listens to it is caught up, so a unit may assume that it has run evenly since the unit's own time.
 */
#pragma once

#include <stdbool.h>

#include "base/clock.h"

typedef struct Divider {
    Clock zero_at; /* when it held 0; wraps, since that may be before time 0 */
    bool double_speed;
    bool stopped; /* held at 0 by STOP */
} Divider;

static inline unsigned divider_shift(const Divider *divider)
{
    return divider->double_speed ? 0 : 1;
}

static inline Clock divider_cycle_length(const Divider *divider)
{
    return divider->double_speed ? CLOCK_PER_CYCLE / 2 : CLOCK_PER_CYCLE;
}

/* The count, not cut to 16 bits. */
static inline uint64_t divider_count(const Divider *divider, Clock now)
{
    return divider->stopped ? 0 : (now - divider->zero_at) >> divider_shift(divider);
}

static inline bool divider_bit_is_high(const Divider *divider, unsigned bit, Clock now)
{
    return divider_count(divider, now) >> bit & 1;
}

/* The first time after `now` at which the bit falls. */
static inline Clock divider_next_fall(const Divider *divider, unsigned bit, Clock now)
{
    if (divider->stopped) {
        return CLOCK_NEVER;
    }
    Clock period = (Clock)2 << (bit + divider_shift(divider));
    return now + period - ((now - divider->zero_at) & (period - 1));
}
