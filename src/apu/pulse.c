#include "apu/pulse.h"

#include "apu/tick.h"

static void count(Pulse *pulse)
{
    pulse->reloading = ++pulse->counter == PERIOD_LIMIT;
    if (pulse->reloading) {
        pulse->counter = pulse->period;
        pulse->step = (pulse->step + 1U) % PULSE_STEPS;
        pulse->was_high = pulse->high;
        pulse->high = pulse_pattern(pulse) >> pulse->step & 1;
    }
}

/* A restart leaves the step alone: only power resets it (SameSuite channel_1_stop_restart). */
void pulse_tick(Pulse *pulse, unsigned phase)
{
    if (!phase_counts(phase) && restart_clock(&pulse->restart)) {
        pulse->running = pulse->on;
    }
    if (restart_is_loading(&pulse->restart)) {
        pulse->on = envelope_dac_is_on(&pulse->envelope);
        pulse->counter = pulse->period;
        pulse->reloading = false;
        envelope_load(&pulse->envelope);
    } else if (pulse->running && phase_counts(phase)) {
        count(pulse);
    }
}

/* Loading is transparent, so a period written just after a step still times that step (docboy
 * ch1_change_period_nr13_no_retrigger). */
void pulse_set_period(Pulse *pulse, unsigned period, bool reload_is_over)
{
    pulse->period = (uint16_t)period;
    if (restart_is_loading(&pulse->restart) || (pulse->reloading && !reload_is_over)) {
        pulse->counter = pulse->period;
    }
}
