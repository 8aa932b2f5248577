/* The sound unit: two pulse channels, a wave channel and a noise channel.
 *
 * Each channel's `tick` function defines it, one tick of 2 MHz at a time. shortcuts.c covers many ticks at
 * once with the same result. docs/timing/apu.md describes the timing.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "apu/mixer.h"
#include "apu/noise.h"
#include "apu/pulse.h"
#include "apu/revision.h"
#include "apu/sequencer.h"
#include "apu/sweep.h"
#include "apu/wave.h"
#include "base/clock.h"
#include "base/divider.h"
#include "base/state.h"

typedef struct Apu {
    ApuTraits traits;
    bool lockstep;
    Clock time; /* of the last tick that has been run */
    bool powered;
    uint8_t phase; /* ticks since power was switched on, modulo PHASE_COUNT */
    Sequencer sequencer;
    Sweep sweep;
    Pulse pulses[2];
    Wave wave;
    Noise noise;
    Mixer mixer;
} Apu;

/* The state at power-on, with the APU off. */
void apu_init(Apu *apu, ApuRevision revision, bool lockstep);
/* The state that a boot ROM leaves. */
void apu_skip_boot(Apu *apu, const Divider *divider, Clock now, bool chime_played);

void apu_catch_up(Apu *apu, const Divider *divider, Clock now);
/* For a write to DIV, STOP, the wake from it and a speed switch. Catches up under `before` first. */
void apu_divider_changed(Apu *apu, const Divider *before, const Divider *after, Clock now);

/* $FF10 to $FF3F, and PCM12 and PCM34 at $FF76 and $FF77. */
uint8_t apu_read(Apu *apu, const Divider *divider, uint16_t address, Clock now);
void apu_write(Apu *apu, const Divider *divider, uint16_t address, uint8_t value, Clock now);
/* A read that sees wave RAM past its lock. */
uint8_t apu_peek(Apu *apu, const Divider *divider, uint16_t address, Clock now);

/* The APU must be caught up to `now`. A rate of 0 makes no samples. */
void apu_set_sample_rate(Apu *apu, double rate, Clock now);
size_t apu_take_sound(Apu *apu, const Divider *divider, Clock now, int16_t *pairs, size_t capacity);

/* Bit n of the mask takes channel n + 1 out of the sound, and changes nothing else. The APU must be caught
 * up. */
void apu_set_muted(Apu *apu, unsigned mask);

/* The APU must be caught up. */
void apu_describe(Apu *apu, StateVisitor *visitor);
void apu_state_loaded(Apu *apu);
