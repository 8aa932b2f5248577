/* The volume envelope of the pulse and noise channels: a timer, and a ripple counter that holds the volume.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/revision.h"

enum { ENVELOPE_PACE = 0x07, ENVELOPE_RISES = 0x08, VOLUME_MAX = 15 };

typedef struct Envelope {
    uint8_t setting; /* NRx2 */
    uint8_t volume;
    uint8_t previous_volume; /* before the sequencer's latest step */
    uint8_t timer;           /* counts down at 64 Hz, modulo 8 */
    bool armed;              /* the timer has run out, and the volume steps with the sequencer */
    bool finished;           /* the volume has reached its end */
} Envelope;

static inline bool envelope_dac_is_on(const Envelope *envelope)
{
    return envelope->setting & ~ENVELOPE_PACE;
}

/* With a pace of 0 the timer still counts, and wraps (docboy ch1_change_volume_sweep_pace_1_timer_0). */
static inline void envelope_count(Envelope *envelope)
{
    if (!envelope->armed) {
        envelope->timer = (envelope->timer - 1) & ENVELOPE_PACE;
    }
}

/* The timer is looked at in the middle of every step of the sequencer, so an envelope that is given a pace
 * while its timer is at 0 does not wait for the 64 Hz clock (SameSuite channel_1_nrx2_speed_change). */
static inline void envelope_arm(Envelope *envelope)
{
    if (envelope->timer == 0 && (envelope->setting & ENVELOPE_PACE)) {
        envelope->timer = envelope->setting & ENVELOPE_PACE;
        envelope->armed = true;
    }
}

/* Only for an armed envelope. */
void envelope_step(Envelope *envelope);
void envelope_load(Envelope *envelope);
void envelope_write(Envelope *envelope, uint8_t value, const ApuTraits *traits);
