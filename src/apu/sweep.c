#include "apu/sweep.h"

#include "apu/tick.h"

enum { PERIOD_MASK = PERIOD_LIMIT - 1 };

static bool subtracts(const Sweep *sweep)
{
    return sweep->setting & SWEEP_SUBTRACTS;
}

static bool is_loading(const Sweep *sweep, const Pulse *pulse)
{
    return sweep->firing || restart_is_loading(&pulse->restart);
}

static unsigned sum(const Sweep *sweep, bool carry_in)
{
    return (unsigned)sweep->augend + sweep->addend + carry_in;
}

/* The direction is not latched, so to stop subtracting turns the carry of the last subtraction into an
 * overflow (Blargg 05-sweep_details). */
static bool overflows(const Sweep *sweep, bool carry_in)
{
    return !subtracts(sweep) && sum(sweep, carry_in) > PERIOD_MASK;
}

/* The parts that have no clock. A restart clears the adder, and with a shift of 0 it causes no calculation,
 * so the next period is 0 if a shift is set before one (docboy ch1_period_sweep_change_step_0_to_1). */
void sweep_settle(Sweep *sweep, Pulse *pulse)
{
    if (restart_is_loading(&pulse->restart)) {
        sweep->augend = sweep->addend = 0;
    }
    if (overflows(sweep, false)) {
        pulse_stop(pulse);
    } else if (sweep->firing && (sweep->setting & SWEEP_SHIFT)) {
        pulse_set_period(pulse, sum(sweep, subtracts(sweep)) & PERIOD_MASK, false);
    }
    if (is_loading(sweep, pulse)) {
        sweep->timer = (sweep->setting & SWEEP_PACE) >> 4;
        sweep->shifts_left = sweep->setting & SWEEP_SHIFT;
        sweep->shifted = pulse->period;
    }
}

/* A shift of 0 gates the clock, which pauses a calculation (docboy ch1_period_sweep_change_step_7_to_0). */
static void shift_once(Sweep *sweep, const Pulse *pulse)
{
    if (sweep->shifting && (sweep->setting & SWEEP_SHIFT) && !is_loading(sweep, pulse)) {
        sweep->shifted >>= 1;
        sweep->shifts_left = (sweep->shifts_left - 1) & SWEEP_COUNTER_MASK;
    }
}

void sweep_tick(Sweep *sweep, Pulse *pulse, unsigned phase, bool gate_opens)
{
    bool fires = sweep_is_due(sweep);
    bool calculated = sweep->shifts_left == 0 && !sweep->firing && !fires;
    if (calculated && !sweep->calculated) {
        sweep->augend = pulse->period;
        sweep->addend = subtracts(sweep) ? sweep->shifted ^ PERIOD_MASK : sweep->shifted;
    }
    sweep->calculated = calculated;
    sweep->firing = fires;
    sweep->shifting = (sweep->shifting || fires || gate_opens) && !calculated;
    if (phase_counts(phase)) {
        shift_once(sweep, pulse);
    }
    sweep_settle(sweep, pulse);
}

void sweep_count(Sweep *sweep, const Pulse *pulse)
{
    if (!is_loading(sweep, pulse)) {
        sweep->timer = (sweep->timer - 1) & SWEEP_COUNTER_MASK;
    }
}

void sweep_write(Sweep *sweep, Pulse *pulse, uint8_t value, unsigned phase, const ApuTraits *traits)
{
    bool carry_in = subtracts(sweep) || traits->writes_pass_through_ones;
    bool was_paused = !(sweep->setting & SWEEP_SHIFT);
    sweep->setting = value;
    if (overflows(sweep, carry_in)) {
        pulse_stop(pulse);
    }
    (void)was_paused;
    (void)phase;
    sweep_settle(sweep, pulse);
}
