/* The volume envelope of the pulse and noise channels. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct Envelope {
    uint8_t setting; /* NRx2 */
    uint8_t volume;
    uint8_t timer;
    bool armed;    /* the timer has run out, and the volume steps at the next falling edge */
    bool finished; /* the volume has reached its end */
} Envelope;

static inline bool envelope_dac_is_on(const Envelope *envelope)
{
    return envelope->setting & 0xF8;
}

void envelope_write(Envelope *envelope, uint8_t value);
void envelope_trigger(Envelope *envelope);
void envelope_count(Envelope *envelope);
void envelope_arm(Envelope *envelope);
void envelope_step(Envelope *envelope);
