/* Channels 1 and 2: a square wave of eight steps. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/envelope.h"
#include "apu/length.h"

enum { PERIOD_LIMIT = 2048, PULSE_STEPS = 8 };

typedef struct Pulse {
    bool on;
    uint8_t duty;
    uint16_t period;
    uint16_t countdown; /* ticks until the next step */
    uint8_t step;
    bool high; /* latched at each step */
    Length length;
    Envelope envelope;
} Pulse;

/* Bit n is the output at step n. */
static inline unsigned pulse_pattern(const Pulse *pulse)
{
    static const uint8_t patterns[] = {0x80, 0x81, 0xE1, 0x7E};
    return patterns[pulse->duty];
}

static inline unsigned pulse_step_ticks(const Pulse *pulse)
{
    return 2U * (PERIOD_LIMIT - pulse->period);
}

static inline unsigned pulse_output(const Pulse *pulse)
{
    return pulse->on && pulse->high ? pulse->envelope.volume : 0;
}

void pulse_tick(Pulse *pulse);
void pulse_trigger(Pulse *pulse, unsigned phase);
