/* Eight pixels at once in a 64-bit word: a byte each and the leftmost lowest, as in the object FIFO. */
#pragma once

#include "ppu/pipeline.h"

#define EACH_LANE UINT64_C(0x0101010101010101)

/* Each bit of a plane as a lane of 0 or 1. The product holds eight copies of it, nine bits apart. */
static inline uint64_t lanes_of(unsigned plane)
{
    return plane * UINT64_C(0x8040201008040201) >> 7 & EACH_LANE;
}

static inline uint64_t opaque_lanes(uint64_t object_pixels)
{
    return (object_pixels | object_pixels >> 1) & EACH_LANE;
}
