#include "apu/envelope.h"

static void count_volume(Envelope *envelope)
{
    envelope->volume = (envelope->volume + (envelope->setting & ENVELOPE_RISES ? 1 : -1)) & VOLUME_MAX;
}

void envelope_step(Envelope *envelope)
{
    envelope->armed = false;
    envelope->finished |= envelope->volume == (envelope->setting & ENVELOPE_RISES ? VOLUME_MAX : 0);
    if (!envelope->finished) {
        count_volume(envelope);
    }
}

void envelope_load(Envelope *envelope)
{
    envelope->volume = envelope->previous_volume = envelope->setting >> 4;
    envelope->timer = envelope->setting & ENVELOPE_PACE;
    envelope->armed = envelope->finished = false;
}

/* "Zombie mode" (docboy ch1_write_nr12, SameSuite channel_1_volume). The direction chooses which output of
 * each bit of the counter clocks the next, so changing it sends edges through the counter. A pace of 0 stops
 * the envelope by holding its clock high, so letting go of that counts once; and a write that sets any of the
 * low four bits lets go, if only for a moment. */
static void change_setting(Envelope *envelope, uint8_t value)
{
    bool clock_was_held = !(envelope->setting & ENVELOPE_PACE);
    if ((envelope->setting ^ value) & ENVELOPE_RISES) {
        envelope->volume = ((value & ENVELOPE_RISES ? -2 : 0) - envelope->volume) & VOLUME_MAX;
    }
    envelope->setting = value;
    if (clock_was_held && (value & (ENVELOPE_RISES | ENVELOPE_PACE)) && !envelope->finished) {
        count_volume(envelope);
    }
}

void envelope_write(Envelope *envelope, uint8_t value, const ApuTraits *traits)
{
    if (traits->writes_pass_through_ones) {
        change_setting(envelope, 0xFF);
    }
    change_setting(envelope, value);
    if (envelope->armed) {
        envelope->timer = value & ENVELOPE_PACE;
        envelope->armed = envelope->timer != 0;
    }
}
