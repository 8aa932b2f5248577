/* The shape of one band-limited step, for every place between two samples at which it can fall. */
#pragma once

#include <stdint.h>

enum {
    KERNEL_TAPS = 16,
    KERNEL_PHASE_BITS = 8,
    KERNEL_PHASES = 1 << KERNEL_PHASE_BITS,
    KERNEL_UNITY_BITS = 15, /* each row sums to exactly this power of two, so a step leaves no residue */
    KERNEL_UNITY = 1 << KERNEL_UNITY_BITS,
};

/* A row holds how much the step rises from each sample to the next. */
typedef struct Kernel {
    int16_t rows[KERNEL_PHASES][KERNEL_TAPS];
} Kernel;

/* Uses integers alone, so that every host makes the same sound. */
void kernel_build(Kernel *kernel);
