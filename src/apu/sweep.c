#include "apu/sweep.h"

#include "apu/tick.h"

enum { PERIOD_MASK = PERIOD_LIMIT - 1 };

static bool subtracts(const Sweep *sweep)
{
    return sweep->setting & SWEEP_SUBTRACTS;
}

static bool is_paused(const Sweep *sweep)
{
    return !(sweep->setting & SWEEP_SHIFT);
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

/* A sweep with a shift of 0 that is due just after a restart overflows on a CGB-D but not on a CGB-E
 * (SameSuite channel_1_sweep_restart_2). It does fire there, with whatever the shifter last held (docboy
 * ch1_period_sweep_change_period_nr14_during_recalc_step0). */
static bool shifter_is_held(const Sweep *sweep, const Pulse *pulse, const ApuTraits *traits)
{
    return traits->sweep_hold == SWEEP_HOLDS_SHIFTER && is_paused(sweep) &&
           pulse->restart.stage != RESTART_IDLE;
}

void sweep_load(Sweep *sweep, const Pulse *pulse, const ApuTraits *traits)
{
    if (is_loading(sweep, pulse)) {
        sweep->timer = (sweep->setting & SWEEP_PACE) >> 4;
        sweep->shifts_left = sweep->setting & SWEEP_SHIFT;
        sweep->shifted = shifter_is_held(sweep, pulse, traits) ? sweep->shifted : pulse->period;
    }
}

/* The parts that have no clock. A restart clears the adder, so a sweep that fires before the next calculation
 * has ended sets the period to 0 (docboy ch1_period_sweep_change_period_nr14_during_recalc). */
static void settle(Sweep *sweep, Pulse *pulse, const ApuTraits *traits)
{
    if (restart_is_loading(&pulse->restart)) {
        sweep->augend = sweep->addend = 0;
    }
    if (overflows(sweep, false)) {
        pulse_stop(pulse);
    } else if (sweep->firing && !is_paused(sweep)) {
        pulse_set_period(pulse, sum(sweep, subtracts(sweep)) & PERIOD_MASK, false);
    }
    sweep_load(sweep, pulse, traits);
}

/* A sum of $7FF passes on any carry, and on a DMG one that is left from the sum before gets all the way
 * through (docboy ch1_period_sweep_step6_period93). */
static void latch_adder(Sweep *sweep, Pulse *pulse, const ApuTraits *traits)
{
    bool carry_is_left = traits->sweep_keeps_carries && (sweep->augend & sweep->addend);
    sweep->augend = pulse->period;
    sweep->addend = subtracts(sweep) ? sweep->shifted ^ PERIOD_MASK : sweep->shifted;
    if (overflows(sweep, carry_is_left)) {
        pulse_stop(pulse);
    }
}

/* A shift of 0 pauses a calculation by holding its clock high, which is an edge if the clock was low
 * (docboy ch1_period_sweep_change_step_7_to_0_during_recalc). */
static bool shift_clock_is_high(const Sweep *sweep, unsigned phase)
{
    return sweep->shifting && (phase_counts(phase) || is_paused(sweep));
}

static void clock_shifter(Sweep *sweep, const Pulse *pulse, unsigned phase, bool clock_was_high)
{
    if (shift_clock_is_high(sweep, phase) && !clock_was_high && !is_loading(sweep, pulse)) {
        sweep->shifted >>= 1;
        sweep->shifts_left = (sweep->shifts_left - 1) & SWEEP_COUNTER_MASK;
    }
}

void sweep_tick(Sweep *sweep, Pulse *pulse, unsigned phase, const ApuTraits *traits)
{
    bool clock_was_high = shift_clock_is_high(sweep, phase - 1);
    RestartStage restart_before = pulse->restart.stage;
    pulse_tick(pulse, phase, traits);
    bool gate_opens = restart_before == RESTART_CLEARING && pulse->restart.stage == RESTART_IDLE;

    bool fires = sweep_is_due(sweep);
    bool calculated = sweep->shifts_left == 0 && !sweep->firing && !fires;
    if (calculated && !sweep->calculated && restart_before != RESTART_LOADING) {
        latch_adder(sweep, pulse, traits);
    }
    sweep->calculated = calculated;
    sweep->firing = fires;
    sweep->shifting = (sweep->shifting || fires || gate_opens) && !calculated;
    clock_shifter(sweep, pulse, phase, clock_was_high);
    settle(sweep, pulse, traits);
}

void sweep_count(Sweep *sweep, const Pulse *pulse, const ApuTraits *traits)
{
    bool is_held = traits->sweep_hold == SWEEP_HOLDS_TIMER && pulse->restart.stage != RESTART_IDLE;
    if (!is_loading(sweep, pulse) && !is_held) {
        sweep->timer = (sweep->timer - 1) & SWEEP_COUNTER_MASK;
    }
}

/* The adder is slow to lose the carry that a subtraction feeds it. A passing $FF feeds it one too, and ends a
 * pause for a moment (docboy ch1_period_sweep_write_nr10_overflow). */
void sweep_write(Sweep *sweep, Pulse *pulse, uint8_t value, unsigned phase, const ApuTraits *traits)
{
    bool carry_in = subtracts(sweep) || traits->writes_pass_through_ones;
    bool clock_was_high =
        shift_clock_is_high(sweep, phase) && !(traits->writes_pass_through_ones && is_paused(sweep));
    sweep->setting = value;
    if (overflows(sweep, carry_in)) {
        pulse_stop(pulse);
    }
    clock_shifter(sweep, pulse, phase, clock_was_high);
    settle(sweep, pulse, traits);
}
