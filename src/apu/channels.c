#include "apu/channels.h"

#include "apu/hearing.h"
#include "apu/shortcuts.h"
#include "apu/tick.h"

static int channel_level(const Apu *apu, Channel channel)
{
    switch (channel) {
    case CHANNEL_WAVE: return wave_level(&apu->wave);
    case CHANNEL_NOISE: return noise_level(&apu->noise);
    default: return pulse_level(&apu->pulses[channel]);
    }
}

void channel_tick(Apu *apu, Channel channel, unsigned tick)
{
    bool heard = true;
    if (channel == CHANNEL_WAVE) {
        wave_tick(&apu->wave);
    } else if (channel == CHANNEL_NOISE) {
        unsigned counter = apu->noise.counter;
        noise_tick(&apu->noise);
        heard = apu->noise.counter != counter && noise_group_begins(&apu->noise);
    } else {
        pulse_tick(&apu->pulses[channel]);
    }
    if (heard && synth_is_on(&apu->mixer.synth)) {
        mixer_set_level(&apu->mixer, channel, apu->time + (Clock)tick * CLOCK_PER_TICK,
                        channel_level(apu, channel));
    }
}

void channels_run(Apu *apu, unsigned ticks)
{
    if (apu->lockstep) {
        for (unsigned tick = 1; tick <= ticks; tick++) {
            for (Channel channel = 0; channel < CHANNEL_COUNT; channel++) {
                channel_tick(apu, channel, tick);
            }
        }
    } else {
        shortcuts_run(apu, ticks);
    }
    apu->time += (Clock)ticks * CLOCK_PER_TICK;
    apu->phase = (uint8_t)((apu->phase + ticks) % PHASE_COUNT);
}

void channels_refresh_mixer(Apu *apu)
{
    if (!synth_is_on(&apu->mixer.synth)) {
        return;
    }
    int levels[CHANNEL_COUNT];
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++) {
        levels[channel] = channel_level(apu, channel);
    }
    if (apu->traits.mixes_digitally) {
        mixer_set_all(&apu->mixer, apu->time, levels, (1 << CHANNEL_COUNT) - 1, 1 << CHANNEL_WAVE);
        return;
    }
    unsigned dacs_on = (unsigned)(envelope_dac_is_on(&apu->pulses[0].envelope) << CHANNEL_PULSE1 |
                                  envelope_dac_is_on(&apu->pulses[1].envelope) << CHANNEL_PULSE2 |
                                  apu->wave.dac_on << CHANNEL_WAVE |
                                  envelope_dac_is_on(&apu->noise.envelope) << CHANNEL_NOISE);
    mixer_set_all(&apu->mixer, apu->time, levels, dacs_on, 0);
}
