#include "apu/noise.h"

#include "apu/tick.h"

static bool lfsr_clock_is_high(const Noise *noise)
{
    return noise->counter >> noise->shift & 1;
}

static void shift_lfsr(Noise *noise)
{
    if (noise->on && !restart_is_loading(&noise->restart)) {
        unsigned inputs = 1U << (LFSR_WIDE - 1) | (unsigned)noise->narrow << (LFSR_NARROW - 1);
        bool feedback = !((noise->lfsr ^ noise->lfsr >> 1) & 1);
        noise->lfsr = (uint16_t)((noise->lfsr >> 1 & ~inputs) | (feedback ? inputs : 0));
    }
}

static void count(Noise *noise)
{
    bool was_high = lfsr_clock_is_high(noise);
    noise->counter = (noise->counter + 1) & NOISE_COUNTER_MASK;
    if (lfsr_clock_is_high(noise) && !was_high) {
        shift_lfsr(noise);
    }
}

static void clock_prescaler(Noise *noise)
{
    noise->prescaler = (noise->prescaler - 1) & NOISE_PRESCALER_MASK;
}

static void load_prescaler(Noise *noise)
{
    if (noise->reloading || restart_is_loading(&noise->restart)) {
        noise->prescaler = noise->divider;
    }
}

/* Nothing watches the prescaler until a restart is over, so a divider of 0 can be clocked past 0 and has to
 * go all the way round (docboy ch4_retrigger_shift1_divider0). And to open the gate while the clock is high
 * is itself an edge (SameSuite channel_4_frequency_alignment). */
static void watch_prescaler(Noise *noise, unsigned phase)
{
    bool gate_opens = restart_clock(&noise->restart) && !noise->running;
    noise->running |= gate_opens && noise->on;
    noise->reloading = noise->running && noise->prescaler == 0 && noise->restart.stage == RESTART_IDLE;
    if (gate_opens && phase_512khz_is_high(phase)) {
        clock_prescaler(noise);
    }
}

void noise_tick(Noise *noise, unsigned phase)
{
    if (!phase_counts(phase)) {
        watch_prescaler(noise, phase);
    } else if (noise->reloading) {
        count(noise);
    } else if (noise->running && phase == 0) {
        clock_prescaler(noise);
    }
    load_prescaler(noise);
    if (restart_is_loading(&noise->restart)) {
        noise->on = envelope_dac_is_on(&noise->envelope);
        noise->lfsr = 0;
        envelope_load(&noise->envelope);
    }
}

/* The feedback tells whether the last output was the same as this one. */
bool noise_just_rose(const Noise *noise)
{
    bool shifted = noise->reloading && (noise->counter & ((2U << noise->shift) - 1)) == 1U << noise->shift;
    return shifted && (noise->lfsr & 1) && !(noise->lfsr >> (LFSR_WIDE - 1));
}

/* The shift selects the LFSR's clock, so to select a bit that is high is an edge (docboy
 * ch4_change_shift1_to_3). */
void noise_write(Noise *noise, uint8_t value)
{
    bool was_high = lfsr_clock_is_high(noise);
    noise->shift = value >> 4;
    noise->narrow = value & 8;
    noise->divider = value & 7;
    load_prescaler(noise);
    if (lfsr_clock_is_high(noise) && !was_high) {
        shift_lfsr(noise);
    }
}
