/* The length counter, which ends a note. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { LENGTH_SHORT = 64, LENGTH_LONG = 256 };

typedef struct Length {
    uint16_t remaining;
    bool enabled;
} Length;

/* Returns whether the note has just ended. */
static inline bool length_clock(Length *length)
{
    return length->enabled && length->remaining > 0 && --length->remaining == 0;
}

/* A write to NRx4. `full` is the counter's range. Returns whether the note ends. */
bool length_write_control(Length *length, uint8_t value, unsigned full, bool clock_is_high,
                          bool always_enables);
