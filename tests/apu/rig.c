#include "apu/rig.h"

#include "support/test.h"

void rig_start(Rig *rig, ApuRevision revision, bool lockstep)
{
    apu_init(&rig->apu, revision, lockstep);
    rig->divider = (Divider){0};
    rig->now = 0;
    rig_write(rig, NR52, 0x80);
    rig_write(rig, NR50, 0x77);
    rig_write(rig, NR51, 0xFF);
}

void rig_wait(Rig *rig, uint64_t ticks)
{
    rig->now += ticks * CLOCK_PER_TICK;
}

void rig_catch_up(Rig *rig)
{
    apu_catch_up(&rig->apu, &rig->divider, rig->now);
}

void rig_write(Rig *rig, uint16_t address, unsigned value)
{
    apu_write(&rig->apu, &rig->divider, address, (uint8_t)value, rig->now);
}

uint8_t rig_read(Rig *rig, uint16_t address)
{
    return apu_read(&rig->apu, &rig->divider, address, rig->now);
}

void rig_set_divider(Rig *rig, Divider divider)
{
    apu_divider_changed(&rig->apu, &rig->divider, &divider, rig->now);
    rig->divider = divider;
}

void rig_play_pulse(Rig *rig, unsigned envelope, unsigned period)
{
    rig_write(rig, NR21, 0x80);
    rig_write(rig, NR22, envelope);
    rig_write(rig, NR23, period);
    rig_write(rig, NR24, TRIGGER | period >> 8);
}

bool rig_is_on(Rig *rig, Channel channel)
{
    return rig_read(rig, NR52) >> channel & 1;
}

unsigned rig_ticks_to_change(Rig *rig, uint16_t address, unsigned mask)
{
    unsigned before = rig_read(rig, address) & mask;
    unsigned ticks = 0;
    while ((rig_read(rig, address) & mask) == before) {
        assert_true(++ticks < 2 * TICKS_PER_SECOND);
        rig_wait(rig, 1);
    }
    return ticks;
}
