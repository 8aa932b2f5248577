#include "apu/sweep.h"

enum { SHIFT = 0x07, SUBTRACTS = 0x08, PACE = 0x70 };

static unsigned calculate(Sweep *sweep, Pulse *pulse)
{
    unsigned change = (unsigned)sweep->shadow >> (sweep->setting & SHIFT);
    sweep->subtracted = sweep->setting & SUBTRACTS;
    unsigned period = sweep->subtracted ? sweep->shadow - change : sweep->shadow + change;
    if (period >= PERIOD_LIMIT) {
        pulse->on = false;
    }
    return period;
}

void sweep_write(Sweep *sweep, Pulse *pulse, uint8_t value)
{
    sweep->setting = value;
    if (sweep->subtracted && !(value & SUBTRACTS)) {
        pulse->on = false;
    }
}

void sweep_trigger(Sweep *sweep, Pulse *pulse)
{
    sweep->shadow = pulse->period;
    sweep->timer = sweep->setting >> 4 & 7;
    sweep->enabled = sweep->setting & (PACE | SHIFT);
    sweep->subtracted = false;
    if (sweep->setting & SHIFT) {
        calculate(sweep, pulse);
    }
}

void sweep_clock(Sweep *sweep, Pulse *pulse)
{
    sweep->timer = (sweep->timer - 1) & 7;
    if (sweep->timer != 0) {
        return;
    }
    sweep->timer = sweep->setting >> 4 & 7;
    if (sweep->enabled && (sweep->setting & PACE)) {
        unsigned period = calculate(sweep, pulse);
        if (period < PERIOD_LIMIT && (sweep->setting & SHIFT)) {
            sweep->shadow = pulse->period = (uint16_t)period;
            calculate(sweep, pulse);
        }
    }
}
