/* So far only the register file: no channel runs yet. */
#include "apu/apu.h"

void apu_init(Apu *apu, ApuRevision revision, bool lockstep)
{
    *apu = (Apu){.revision = revision, .lockstep = lockstep};
}

void apu_skip_boot(Apu *apu, const Divider *divider, Clock now, bool chime_played)
{
    apu_write(apu, divider, 0xFF26, chime_played ? 0xF1 : 0xF0, now);
}

void apu_catch_up(Apu *apu, const Divider *divider, Clock now)
{
    (void)apu, (void)divider, (void)now;
}

void apu_divider_changed(Apu *apu, const Divider *before, const Divider *after, Clock now)
{
    (void)after;
    apu_catch_up(apu, before, now);
}

uint8_t apu_read(Apu *apu, const Divider *divider, uint16_t address, Clock now)
{
    apu_catch_up(apu, divider, now);
    return address < 0xFF40 ? apu->registers[address - 0xFF10] : 0;
}

void apu_write(Apu *apu, const Divider *divider, uint16_t address, uint8_t value, Clock now)
{
    apu_catch_up(apu, divider, now);
    if (address < 0xFF40) {
        apu->registers[address - 0xFF10] = value;
    }
}

uint8_t apu_peek(Apu *apu, const Divider *divider, uint16_t address, Clock now)
{
    return apu_read(apu, divider, address, now);
}

void apu_set_sample_rate(Apu *apu, double rate, Clock now)
{
    (void)apu, (void)rate, (void)now;
}

size_t apu_take_sound(Apu *apu, const Divider *divider, Clock now, int16_t *pairs, size_t capacity)
{
    (void)pairs, (void)capacity;
    apu_catch_up(apu, divider, now);
    return 0;
}

void apu_describe(Apu *apu, StateVisitor *visitor)
{
    state_section(visitor, "apu");
    STATE_ARRAY(visitor, "registers", apu->registers);
}

void apu_state_loaded(Apu *apu)
{
    (void)apu;
}
