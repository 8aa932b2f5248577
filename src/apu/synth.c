#include "apu/synth.h"

#include <string.h>

enum {
    LOWEST_RATE = 8000,
    HIGHEST_RATE = 192000,
    OUTPUT_SHIFT = KERNEL_UNITY_BITS - 2, /* the mixer's widest swing just fits 16 bits */
    LEAK_BITS = 16,
    BLOCK = 256,
};

static size_t samples_waiting(const Synth *synth)
{
    return (size_t)(synth->origin_position >> SYNTH_FRACTION_BITS);
}

static int16_t clip(int32_t sample)
{
    return (int16_t)(sample < INT16_MIN ? INT16_MIN : sample > INT16_MAX ? INT16_MAX : sample);
}

/* Replaces the first `count` differences with their leaky running sum. */
static void integrate(Synth *synth, size_t count)
{
    int64_t left = synth->sums[0];
    int64_t right = synth->sums[1];
    const int64_t kept = (1 << LEAK_BITS) - synth->leak;
    for (size_t i = 0; i < count; i++) {
        left = (left * kept >> LEAK_BITS) + synth->rises[i][0];
        right = (right * kept >> LEAK_BITS) + synth->rises[i][1];
        synth->rises[i][0] = (int32_t)left;
        synth->rises[i][1] = (int32_t)right;
    }
    synth->sums[0] = (int32_t)left;
    synth->sums[1] = (int32_t)right;
}

static void discard(Synth *synth, size_t count)
{
    size_t kept = samples_waiting(synth) + KERNEL_TAPS - count;
    memmove(synth->rises, synth->rises + count, kept * sizeof synth->rises[0]);
    memset(synth->rises + kept, 0, count * sizeof synth->rises[0]);
    synth->origin_position -= (uint64_t)count << SYNTH_FRACTION_BITS;
}

void synth_set_rate(Synth *synth, double rate, unsigned high_pass, Clock now)
{
    synth_reach(synth, now);
    if (!(rate > 0)) {
        synth->samples_per_clock = 0;
        return;
    }
    if (!synth->kernel_built) {
        kernel_build(&synth->kernel);
        synth->kernel_built = true;
    }
    rate = rate < LOWEST_RATE ? LOWEST_RATE : rate > HIGHEST_RATE ? HIGHEST_RATE : rate;
    /* A product with a power of two is exact on every host. */
    synth->samples_per_clock = (uint64_t)(rate * (double)((1ULL << SYNTH_FRACTION_BITS) / CLOCK_PER_SECOND));
    /* 1 - exp(-x) is close to x / (1 + x / 2). */
    synth->leak = (int32_t)(((uint64_t)high_pass << LEAK_BITS) / ((uint64_t)rate + high_pass / 2));
}

void synth_reach(Synth *synth, Clock now)
{
    synth->origin_position = synth_position(synth, now);
    synth->origin = now;
    if (samples_waiting(synth) > HC_SOUND_CAPACITY) {
        /* Whole blocks, so that what is dropped does not depend on how time was divided. */
        size_t count = (samples_waiting(synth) - HC_SOUND_CAPACITY + BLOCK - 1) / BLOCK * BLOCK;
        integrate(synth, count);
        discard(synth, count);
    }
}

void synth_rebase(Synth *synth, Clock now)
{
    synth->origin = now;
}

size_t synth_take(Synth *synth, int16_t *pairs, size_t capacity)
{
    size_t count = samples_waiting(synth) < capacity ? samples_waiting(synth) : capacity;
    integrate(synth, count);
    for (size_t i = 0; i < count; i++) {
        for (size_t side = 0; side < 2; side++) {
            pairs[2 * i + side] = clip((synth->rises[i][side] + (1 << (OUTPUT_SHIFT - 1))) >> OUTPUT_SHIFT);
        }
    }
    discard(synth, count);
    return count;
}

void synth_settle(Synth *synth)
{
    memset(synth->rises + samples_waiting(synth), 0, KERNEL_TAPS * sizeof synth->rises[0]);
}
