#include "apu/apu.h"

#include <string.h>

#include "apu/channels.h"
#include "apu/registers.h"
#include "apu/tick.h"

void apu_init(Apu *apu, ApuRevision revision, bool lockstep)
{
    memset(apu, 0, sizeof *apu);
    apu->traits = apu_traits(revision);
    apu->lockstep = lockstep;
}

/* Bit 4 of DIV, or bit 5 at double speed: 512 Hz either way. */
static unsigned sequencer_bit(const Divider *divider)
{
    return divider->double_speed ? 13 : 12;
}

static bool sequencer_bit_is_high(const Divider *divider, Clock now)
{
    return divider_bit_is_high(divider, sequencer_bit(divider), now);
}

static void each_envelope(Apu *apu, void (*action)(Envelope *envelope))
{
    action(&apu->pulses[0].envelope);
    action(&apu->pulses[1].envelope);
    action(&apu->noise.envelope);
}

static void sequencer_edge(Apu *apu, bool rises)
{
    Sequencer *sequencer = &apu->sequencer;
    if (rises) {
        each_envelope(apu, envelope_arm);
        return;
    }
    if (sequencer->skips_one) {
        sequencer->skips_one = false;
        return;
    }
    sequencer->step = (uint8_t)((sequencer->step + 1) % 8);
    each_envelope(apu, envelope_step);
    if (sequencer->step == 7) {
        each_envelope(apu, envelope_count);
    }
    if (sequencer->step % 2 == 1) {
        apu->pulses[0].on &= !length_clock(&apu->pulses[0].length);
        apu->pulses[1].on &= !length_clock(&apu->pulses[1].length);
        apu->wave.on &= !length_clock(&apu->wave.length);
        apu->noise.on &= !length_clock(&apu->noise.length);
    }
    if (sequencer->step % 4 == 3) {
        sweep_clock(&apu->sweep, &apu->pulses[0]);
    }
    channels_refresh_mixer(apu);
}

void apu_catch_up(Apu *apu, const Divider *divider, Clock now)
{
    if (!synth_is_on(&apu->mixer.synth) && (!apu->powered || divider->stopped)) {
        apu->time = now;
    }
    while (apu->time + CLOCK_PER_TICK <= now) {
        if (!apu->powered || divider->stopped) {
            apu->time = clock_earlier(now, apu->time + SYNTH_LONGEST_STRETCH);
        } else {
            Clock edge = divider_next_fall(divider, sequencer_bit(divider) - 1, apu->time);
            Clock until = clock_earlier(edge + CLOCK_PER_TICK - 1, now);
            channels_run(apu, (unsigned)((until - apu->time) / CLOCK_PER_TICK));
            if (apu->time >= edge) {
                sequencer_edge(apu, sequencer_bit_is_high(divider, edge));
            }
        }
        synth_reach(&apu->mixer.synth, apu->time);
    }
}

/* The sequencer counts edges of a bit of DIV, however they come about (SameSuite div_write_trigger). */
void apu_divider_changed(Apu *apu, const Divider *before, const Divider *after, Clock now)
{
    apu_catch_up(apu, before, now);
    bool high = sequencer_bit_is_high(after, now);
    if (apu->powered && high != sequencer_bit_is_high(before, now)) {
        sequencer_edge(apu, high);
    }
}

uint8_t apu_read(Apu *apu, const Divider *divider, uint16_t address, Clock now)
{
    apu_catch_up(apu, divider, now);
    return registers_read(apu, address);
}

void apu_write(Apu *apu, const Divider *divider, uint16_t address, uint8_t value, Clock now)
{
    apu_catch_up(apu, divider, now);
    registers_write(apu, address, value, sequencer_bit_is_high(divider, now));
    channels_refresh_mixer(apu);
}

uint8_t apu_peek(Apu *apu, const Divider *divider, uint16_t address, Clock now)
{
    uint8_t value = apu_read(apu, divider, address, now);
    bool is_wave_ram = address >= WAVE_RAM && address < WAVE_RAM + WAVE_RAM_SIZE;
    return is_wave_ram ? apu->wave.ram[address - WAVE_RAM] : value;
}

void apu_skip_boot(Apu *apu, const Divider *divider, Clock now, bool chime_played)
{
    apu_write(apu, divider, NR52, 0x80, now);
    apu_write(apu, divider, NR11, 0x80, now);
    apu_write(apu, divider, NR12, 0xF3, now);
    apu_write(apu, divider, NR51, 0xF3, now);
    apu_write(apu, divider, NR50, 0x77, now);
    apu->sequencer = (Sequencer){0};
    if (chime_played) {
        apu_write(apu, divider, NR13, 0xC1, now);
        apu_write(apu, divider, NR14, 0x87, now);
        apu->pulses[0].envelope.volume = 0;
        apu->pulses[0].envelope.finished = true;
    }
}

void apu_set_sample_rate(Apu *apu, double rate, Clock now)
{
    Synth *synth = &apu->mixer.synth;
    bool was_on = synth_is_on(synth);
    (void)now;
    synth_set_rate(synth, rate, apu->traits.high_pass, apu->time);
    if (!was_on) {
        /* The filter settled long ago, so starting to listen makes no click. */
        channels_refresh_mixer(apu);
        synth_settle(synth);
    }
}

size_t apu_take_sound(Apu *apu, const Divider *divider, Clock now, int16_t *pairs, size_t capacity)
{
    apu_catch_up(apu, divider, now);
    return synth_take(&apu->mixer.synth, pairs, capacity);
}

void apu_set_muted(Apu *apu, unsigned mask)
{
    apu->mixer.muted = mask;
    channels_refresh_mixer(apu);
}

void apu_state_loaded(Apu *apu)
{
    synth_rebase(&apu->mixer.synth, apu->time);
    channels_refresh_mixer(apu);
}
