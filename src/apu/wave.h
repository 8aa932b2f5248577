/* Channel 3: 32 samples of four bits, played from wave RAM. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/length.h"
#include "apu/pulse.h"
#include "apu/revision.h"

enum { WAVE_RAM_SIZE = 16, WAVE_STEPS = 32 };

typedef struct Wave {
    bool on;
    bool dac_on;
    uint8_t level; /* NR32's two bits */
    uint16_t period;
    uint16_t countdown; /* ticks until the next step */
    uint8_t step;
    uint8_t buffer;       /* the byte last fetched */
    bool fetching;        /* the last tick was a step */
    bool fetch_is_astray; /* the channel was stopped as a fetch began: see wave_write_dac */
    Length length;
    uint8_t ram[WAVE_RAM_SIZE];
} Wave;

static inline unsigned wave_step_ticks(const Wave *wave)
{
    return (unsigned)PERIOD_LIMIT - wave->period;
}

/* What a byte of wave RAM gives at a step. Level 0 shifts all four bits away. */
static inline unsigned wave_sample(const Wave *wave, unsigned byte, unsigned step)
{
    return (step % 2 ? byte & 15 : byte >> 4) >> (wave->level ? wave->level - 1 : 4);
}

static inline unsigned wave_output(const Wave *wave)
{
    return wave->on ? wave_sample(wave, wave->buffer, wave->step) : 0;
}

void wave_tick(Wave *wave);
void wave_write_dac(Wave *wave, bool on);
void wave_trigger(Wave *wave, const ApuTraits *traits);
/* The byte that the CPU reaches when it asks for `index`, or NULL. */
uint8_t *wave_ram_byte(Wave *wave, const ApuTraits *traits, unsigned index);
