#include "apu/channels.h"

#include "apu/hearing.h"
#include "apu/shortcuts.h"

static int channel_level(const Apu *apu, Channel channel)
{
    switch (channel) {
    case CHANNEL_WAVE: return wave_level(&apu->wave);
    case CHANNEL_NOISE: return noise_level(&apu->noise);
    default: return pulse_level(&apu->pulses[channel]);
    }
}

static void send_level(Apu *apu, Channel channel, bool is_hiss)
{
    Synth *synth = &apu->mixer.synth;
    if (synth_is_on(synth)) {
        hear(synth, &apu->mixer.inputs[channel], synth_position(synth, apu->channel_times[channel]),
             channel_level(apu, channel), is_hiss);
    }
}

void channel_changed(Apu *apu, Channel channel)
{
    send_level(apu, channel, false);
}

static void tick_noise(Apu *apu, unsigned phase)
{
    Noise *noise = &apu->noise;
    unsigned counter = noise->counter;
    noise_tick(noise, phase);
    if (restart_is_loading(&noise->restart)) {
        channel_changed(apu, CHANNEL_NOISE);
    } else if (noise->counter != counter && noise_group_begins(noise)) {
        send_level(apu, CHANNEL_NOISE, noise_is_hiss(noise));
    }
}

void channel_tick(Apu *apu, Channel channel)
{
    apu->channel_times[channel] += CLOCK_PER_TICK;
    unsigned phase = apu_phase_at(apu, apu->channel_times[channel]);
    switch (channel) {
    case CHANNEL_PULSE1: sweep_tick(&apu->sweep, &apu->pulses[0], phase, &apu->traits); break;
    case CHANNEL_PULSE2: pulse_tick(&apu->pulses[1], phase, &apu->traits); break;
    case CHANNEL_WAVE: wave_tick(&apu->wave); break;
    default: tick_noise(apu, phase); return;
    }
    channel_changed(apu, channel);
}

void channel_catch_up(Apu *apu, Channel channel)
{
    while (apu->channel_times[channel] < apu->time) {
        if (apu->lockstep || !shortcut_to_present(apu, channel)) {
            channel_tick(apu, channel);
        }
    }
}

void channels_catch_up(Apu *apu)
{
    for (Channel channel = 0; channel < CHANNEL_COUNT; channel++) {
        channel_catch_up(apu, channel);
    }
}

void channel_stop(Apu *apu, Channel channel)
{
    switch (channel) {
    case CHANNEL_WAVE: apu->wave.on = false; break;
    case CHANNEL_NOISE: apu->noise.on = false; break;
    default: pulse_stop(&apu->pulses[channel]); break;
    }
}

unsigned channels_dacs_on(const Apu *apu)
{
    return (unsigned)(envelope_dac_is_on(&apu->pulses[0].envelope) << CHANNEL_PULSE1 |
                      envelope_dac_is_on(&apu->pulses[1].envelope) << CHANNEL_PULSE2 |
                      apu->wave.dac_on << CHANNEL_WAVE |
                      envelope_dac_is_on(&apu->noise.envelope) << CHANNEL_NOISE);
}

void channels_rewire(Apu *apu)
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
    } else {
        mixer_set_all(&apu->mixer, apu->time, levels, channels_dacs_on(apu), 0);
    }
}

/* Fast noise holds a group's level until the next group begins, and the LFSR no longer tells what that was.
 * Keeping it for those few microseconds makes saving and loading on the spot silent, as run-ahead needs. */
void channels_state_loaded(Apu *apu)
{
    Synth *synth = &apu->mixer.synth;
    MixerInput *noise = &apu->mixer.inputs[CHANNEL_NOISE];
    int held_level = noise->level;
    channels_rewire(apu);
    if (synth_is_on(synth) && apu->noise.on && noise_group_bits(&apu->noise) > 0) {
        hear(synth, noise, synth_position(synth, apu->time), held_level, false);
    }
}
