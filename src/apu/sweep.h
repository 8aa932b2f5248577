/* Channel 1's period sweep. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "apu/pulse.h"

typedef struct Sweep {
    uint8_t setting; /* NR10 */
    uint8_t timer;
    uint16_t shadow;
    bool enabled;
    bool subtracted;
} Sweep;

void sweep_write(Sweep *sweep, Pulse *pulse, uint8_t value);
void sweep_trigger(Sweep *sweep, Pulse *pulse);
void sweep_clock(Sweep *sweep, Pulse *pulse);
