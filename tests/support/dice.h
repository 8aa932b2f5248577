/* Random numbers that are the same on every host (SplitMix64). */
#pragma once

#include <stdint.h>

typedef struct Dice {
    uint64_t state; /* any seed will do */
} Dice;

/* From 0 to `sides` - 1. */
static inline uint32_t roll(Dice *dice, uint32_t sides)
{
    uint64_t bits = dice->state += 0x9E3779B97F4A7C15;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
    return (uint32_t)((bits ^ bits >> 31) % sides);
}

static inline uint8_t roll_byte(Dice *dice)
{
    return (uint8_t)roll(dice, 0x100);
}
