/* A left and a right value in one integer, so that one addition or multiplication serves both. */
#pragma once

#include <stdint.h>

/* left + right * 2^32, where each fits 32 bits with its sign. */
typedef int64_t Stereo;

static inline Stereo stereo(int32_t left, int32_t right)
{
    return left + right * ((Stereo)1 << 32);
}

static inline int32_t stereo_left(Stereo both)
{
    return (int32_t)both;
}

static inline int32_t stereo_right(Stereo both)
{
    return (int32_t)((both - stereo_left(both)) >> 32);
}
