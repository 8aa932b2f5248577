#include "apu/pulse.h"

void pulse_tick(Pulse *pulse)
{
    if (pulse->on && --pulse->countdown == 0) {
        pulse->countdown = (uint16_t)pulse_step_ticks(pulse);
        pulse->step = (uint8_t)((pulse->step + 1) % PULSE_STEPS);
        pulse->high = pulse_pattern(pulse) >> pulse->step & 1;
    }
}

void pulse_trigger(Pulse *pulse, unsigned phase)
{
    pulse->countdown = (uint16_t)(pulse_step_ticks(pulse) + (pulse->on ? 2 : 4) + phase % 2);
    pulse->on = envelope_dac_is_on(&pulse->envelope);
    envelope_trigger(&pulse->envelope);
}
