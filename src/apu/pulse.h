/* Channels 1 and 2: a square wave of eight steps. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/envelope.h"
#include "apu/length.h"
#include "apu/restart.h"

enum { PERIOD_LIMIT = 2048, PULSE_STEPS = 8, PULSE_TICKS_PER_COUNT = 2 };

typedef struct Pulse {
    bool on;
    bool running; /* the gate of the counter's clock is open */
    uint8_t duty;
    uint16_t period;
    uint16_t counter; /* counts up at 1 MHz from the period; overflowing is a step */
    bool reloading;   /* the last count was a step, and the counter follows the period until the next */
    uint8_t step;
    bool high;     /* latched at each step, so a new duty waits for one (SameSuite channel_1_duty_delay) */
    bool was_high; /* before that step */
    Restart restart;
    Length length;
    Envelope envelope;
} Pulse;

/* Bit n is the output at step n. */
static inline unsigned pulse_pattern(const Pulse *pulse)
{
    static const uint8_t patterns[] = {0x80, 0x81, 0xE1, 0x7E};
    return patterns[pulse->duty];
}

static inline unsigned pulse_step_counts(const Pulse *pulse)
{
    return (unsigned)PERIOD_LIMIT - pulse->period;
}

static inline unsigned pulse_output(const Pulse *pulse)
{
    return pulse->on && pulse->high ? pulse->envelope.volume : 0;
}

static inline void pulse_stop(Pulse *pulse)
{
    pulse->on = pulse->running = pulse->reloading = false;
}

void pulse_tick(Pulse *pulse, unsigned phase, const ApuTraits *traits);
/* `reload_is_over` if the counter no longer listens, although its next count is still to come. */
void pulse_set_period(Pulse *pulse, unsigned period, bool reload_is_over);
