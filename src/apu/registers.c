#include "apu/registers.h"

#include <string.h>

enum { TRIGGER = 0x80, POWER = 0x80 };

static bool is_wave_ram(uint16_t address)
{
    return address >= WAVE_RAM && address < WAVE_RAM + WAVE_RAM_SIZE;
}

static Pulse *pulse_at(Apu *apu, uint16_t address)
{
    return &apu->pulses[address >= NR21];
}

static unsigned read_control(const Length *length)
{
    return length->enabled ? 0xFF : 0xBF;
}

static unsigned read_status(const Apu *apu)
{
    return (unsigned)(apu->powered << 7 | 0x70 | apu->noise.on << 3 | apu->wave.on << 2 |
                      apu->pulses[1].on << 1 | apu->pulses[0].on);
}

static unsigned read_register(Apu *apu, uint16_t address)
{
    const Pulse *pulse = pulse_at(apu, address);
    const Noise *noise = &apu->noise;
    switch (address) {
    case NR10: return apu->sweep.setting | 0x80U;
    case NR11:
    case NR21: return (unsigned)pulse->duty << 6 | 0x3F;
    case NR12:
    case NR22: return pulse->envelope.setting;
    case NR14:
    case NR24: return read_control(&pulse->length);
    case NR30: return apu->wave.dac_on ? 0xFF : 0x7F;
    case NR32: return (unsigned)apu->wave.level << 5 | 0x9F;
    case NR34: return read_control(&apu->wave.length);
    case NR42: return noise->envelope.setting;
    case NR43: return (unsigned)(noise->shift << 4 | noise->narrow << 3 | noise->divider);
    case NR44: return read_control(&noise->length);
    case NR50: return apu->mixer.volume;
    case NR51: return apu->mixer.panning;
    case NR52: return read_status(apu);
    case PCM12: return pulse_output(&apu->pulses[1]) << 4 | pulse_output(&apu->pulses[0]);
    case PCM34: return noise_output(noise) << 4 | wave_output(&apu->wave);
    default: return 0xFF;
    }
}

uint8_t registers_read(Apu *apu, uint16_t address)
{
    if (is_wave_ram(address)) {
        const uint8_t *byte = wave_ram_byte(&apu->wave, &apu->traits, address - WAVE_RAM);
        return byte ? *byte : 0xFF;
    }
    return (uint8_t)read_register(apu, address);
}

static uint16_t with_low_byte(uint16_t period, uint8_t value)
{
    return (uint16_t)((period & 0x700) | value);
}

static uint16_t with_high_bits(uint16_t period, uint8_t value)
{
    return (uint16_t)((period & 0xFF) | (value & 7) << 8);
}

static void write_length(Apu *apu, uint16_t address, uint8_t value)
{
    uint16_t remaining = (uint16_t)(LENGTH_SHORT - value % LENGTH_SHORT);
    switch (address) {
    case NR11:
    case NR21: pulse_at(apu, address)->length.remaining = remaining; break;
    case NR31: apu->wave.length.remaining = (uint16_t)(LENGTH_LONG - value); break;
    case NR41: apu->noise.length.remaining = remaining; break;
    default: break;
    }
}

static bool length_ends(const Apu *apu, Length *length, uint8_t value, unsigned full)
{
    return length_write_control(length, value, full, sequencer_length_clock(&apu->sequencer),
                                apu->traits.any_write_enables_length);
}

static void write_pulse(Apu *apu, uint16_t address, uint8_t value)
{
    Pulse *pulse = pulse_at(apu, address);
    switch (address >= NR21 ? address - (NR21 - NR11) : address) {
    case NR10: sweep_write(&apu->sweep, pulse, value); break;
    case NR11: pulse->duty = value >> 6; break;
    case NR12:
        envelope_write(&pulse->envelope, value);
        pulse->on &= envelope_dac_is_on(&pulse->envelope);
        break;
    case NR13: pulse->period = with_low_byte(pulse->period, value); break;
    case NR14:
        pulse->period = with_high_bits(pulse->period, value);
        pulse->on &= !length_ends(apu, &pulse->length, value, LENGTH_SHORT);
        if (value & TRIGGER) {
            pulse_trigger(pulse, apu->phase);
            if (address == NR14) {
                sweep_trigger(&apu->sweep, pulse);
            }
        }
        break;
    default: break;
    }
}

static void write_wave(Apu *apu, uint16_t address, uint8_t value)
{
    Wave *wave = &apu->wave;
    switch (address) {
    case NR30:
        wave->dac_on = value & 0x80;
        wave->on &= wave->dac_on;
        break;
    case NR32: wave->level = value >> 5 & 3; break;
    case NR33: wave->period = with_low_byte(wave->period, value); break;
    case NR34:
        wave->period = with_high_bits(wave->period, value);
        wave->on &= !length_ends(apu, &wave->length, value, LENGTH_LONG);
        if (value & TRIGGER) {
            wave_trigger(wave, &apu->traits);
        }
        break;
    default: break;
    }
}

static void write_noise(Apu *apu, uint16_t address, uint8_t value)
{
    Noise *noise = &apu->noise;
    switch (address) {
    case NR42:
        envelope_write(&noise->envelope, value);
        noise->on &= envelope_dac_is_on(&noise->envelope);
        break;
    case NR43:
        noise->shift = value >> 4;
        noise->narrow = value & 8;
        noise->divider = value & 7;
        break;
    case NR44:
        noise->on &= !length_ends(apu, &noise->length, value, LENGTH_SHORT);
        if (value & TRIGGER) {
            noise_trigger(noise);
        }
        break;
    default: break;
    }
}

static Length length_after_reset(const Apu *apu, Length length)
{
    return (Length){.remaining = apu->traits.lengths_ignore_power ? length.remaining : 0};
}

/* Everything but wave RAM is held in reset (Blargg 11-regs_after_power, 08-len_ctr_during_power). */
static void switch_off(Apu *apu)
{
    Wave wave = {.length = length_after_reset(apu, apu->wave.length)};
    memcpy(wave.ram, apu->wave.ram, sizeof wave.ram);
    apu->wave = wave;
    apu->pulses[0] = (Pulse){.length = length_after_reset(apu, apu->pulses[0].length)};
    apu->pulses[1] = (Pulse){.length = length_after_reset(apu, apu->pulses[1].length)};
    apu->noise = (Noise){.length = length_after_reset(apu, apu->noise.length)};
    apu->sweep = (Sweep){0};
    apu->sequencer = (Sequencer){0};
    apu->mixer.volume = apu->mixer.panning = 0;
    apu->phase = 0;
}

static void write_power(Apu *apu, bool on, bool div_bit_is_high)
{
    if (on && !apu->powered) {
        apu->sequencer.skips_one = div_bit_is_high;
    } else if (!on && apu->powered) {
        switch_off(apu);
    }
    apu->powered = on;
}

void registers_write(Apu *apu, uint16_t address, uint8_t value, bool div_bit_is_high)
{
    if (apu->powered || apu->traits.lengths_ignore_power) {
        write_length(apu, address, value);
    }
    if (is_wave_ram(address)) {
        uint8_t *byte = wave_ram_byte(&apu->wave, &apu->traits, address - WAVE_RAM);
        if (byte) {
            *byte = value;
        }
    } else if (address == NR52) {
        write_power(apu, value & POWER, div_bit_is_high);
    } else if (!apu->powered) {
        return;
    } else if (address <= NR24) {
        write_pulse(apu, address, value);
    } else if (address <= NR34) {
        write_wave(apu, address, value);
    } else if (address <= NR44) {
        write_noise(apu, address, value);
    } else if (address == NR50) {
        apu->mixer.volume = value;
    } else if (address == NR51) {
        apu->mixer.panning = value;
    }
}
