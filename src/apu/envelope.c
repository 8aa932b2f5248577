#include "apu/envelope.h"

enum { PACE = 0x07, RISES = 0x08 };

void envelope_write(Envelope *envelope, uint8_t value)
{
    if (!(envelope->setting & PACE) && (envelope->setting & value & RISES) && !envelope->finished) {
        envelope->volume = (envelope->volume + 1) & 15;
    }
    envelope->setting = value;
}

void envelope_trigger(Envelope *envelope)
{
    envelope->volume = envelope->setting >> 4;
    envelope->timer = envelope->setting & PACE;
    envelope->armed = envelope->finished = false;
}

void envelope_count(Envelope *envelope)
{
    if (!envelope->armed && envelope->timer > 0) {
        envelope->timer--;
    }
}

void envelope_arm(Envelope *envelope)
{
    if (envelope->timer == 0 && (envelope->setting & PACE)) {
        envelope->timer = envelope->setting & PACE;
        envelope->armed = true;
    }
}

void envelope_step(Envelope *envelope)
{
    if (envelope->armed && !envelope->finished) {
        bool rises = envelope->setting & RISES;
        envelope->finished = envelope->volume == (rises ? 15 : 0);
        if (!envelope->finished) {
            envelope->volume = (uint8_t)(envelope->volume + (rises ? 1 : -1));
        }
    }
    envelope->armed = false;
}
