#include "apu/noise.h"

static void shift_lfsr(Noise *noise)
{
    unsigned taps = noise->narrow ? 0x4040 : 0x4000;
    bool feedback = !((noise->lfsr ^ noise->lfsr >> 1) & 1);
    noise->lfsr = (uint16_t)((noise->lfsr >> 1 & ~taps) | (feedback ? taps : 0));
}

void noise_tick(Noise *noise)
{
    if (noise->on && --noise->countdown == 0) {
        noise->countdown = (uint8_t)noise_count_ticks(noise);
        unsigned before = noise->counter;
        noise->counter = (noise->counter + 1) & NOISE_COUNTER_MASK;
        if ((noise->counter & ~before) >> noise->shift & 1) {
            shift_lfsr(noise);
        }
    }
}

void noise_trigger(Noise *noise)
{
    noise->on = envelope_dac_is_on(&noise->envelope);
    noise->countdown = (uint8_t)(noise_count_ticks(noise) + 4);
    noise->lfsr = 0;
    envelope_trigger(&noise->envelope);
}
