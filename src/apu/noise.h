/* Channel 4: a prescaler clocks a counter, one bit of which clocks a linear-feedback shift register. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/envelope.h"
#include "apu/length.h"

enum { NOISE_COUNTER_MASK = 0x3FFF, LFSR_MASK = 0x7FFF };

typedef struct Noise {
    bool on;
    uint8_t divider;
    uint8_t shift;
    bool narrow;       /* the LFSR is 7 bits long, not 15 */
    uint8_t countdown; /* ticks until the counter counts */
    uint16_t counter;
    uint16_t lfsr;
    Length length;
    Envelope envelope;
} Noise;

static inline unsigned noise_count_ticks(const Noise *noise)
{
    return noise->divider ? 4U * noise->divider : 2;
}

static inline unsigned noise_output(const Noise *noise)
{
    return noise->on && (noise->lfsr & 1) ? noise->envelope.volume : 0;
}

void noise_tick(Noise *noise);
void noise_trigger(Noise *noise);
