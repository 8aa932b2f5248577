#include "apu/pulse.h"

#include "apu/tick.h"

enum { COUNTER_TOP_BIT = PERIOD_LIMIT / 2 };

static void step(Pulse *pulse)
{
    pulse->step = (pulse->step + 1U) % PULSE_STEPS;
    pulse->was_high = pulse->high;
    pulse->high = pulse_pattern(pulse) >> pulse->step & 1;
}

static void count(Pulse *pulse)
{
    pulse->reloading = ++pulse->counter == PERIOD_LIMIT;
    if (pulse->reloading) {
        pulse->counter = pulse->period;
        step(pulse);
    }
}

/* A restart keeps the step, which only power resets (SameSuite channel_1_stop_restart). But an overflow is no
 * more than a fall of the counter's top bit, and some revisions take the load of a long period for one
 * (docboy ch1_period_sweep_change_period_nr14_during_recalc_delay12243_period). */
static void load(Pulse *pulse, const ApuTraits *traits)
{
    if (traits->restart_can_overflow && (pulse->counter & ~pulse->period & COUNTER_TOP_BIT)) {
        step(pulse);
    }
    pulse->on = envelope_dac_is_on(&pulse->envelope);
    pulse->counter = pulse->period;
    pulse->reloading = false;
    envelope_load(&pulse->envelope);
}

void pulse_tick(Pulse *pulse, unsigned phase, const ApuTraits *traits)
{
    if (!phase_counts(phase) && restart_clock(&pulse->restart)) {
        pulse->running = pulse->on;
    }
    if (restart_is_loading(&pulse->restart)) {
        load(pulse, traits);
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
