/* The one clock. It counts half-dots (2^23 a second), so that double speed needs no second unit.
 *
 * A unit is run lazily: it catches up to a time when it is touched, and names the earliest time at which
 * it could next affect the CPU. Catching up to T applies everything that happens at T or before.
 */
#pragma once

#include <stdint.h>

typedef uint64_t Clock;

#define CLOCK_NEVER UINT64_MAX

enum {
    CLOCK_PER_DOT = 2,
    CLOCK_PER_CYCLE = 8, /* an M-cycle at normal speed; half of it at double speed */
    CLOCK_PER_SECOND = 1 << 23,
};

static inline Clock clock_earlier(Clock a, Clock b)
{
    return a < b ? a : b;
}

static inline Clock clock_later(Clock a, Clock b)
{
    return a > b ? a : b;
}
