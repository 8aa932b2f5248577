/* Shortcuts for the noise channel's shift register, which make many outputs at once.
 *
 * A register of width W holds its next W outputs, and output n + W is the inverse of output n xor output
 * n + 1. Squaring that rule gives the same one with all distances doubled.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* The register after so many shifts. */
unsigned lfsr_jump(unsigned lfsr, bool narrow, uint64_t shifts);

/* A window on the outputs to come, the next in bit 0. */
typedef struct LfsrStream {
    uint64_t outputs;
    unsigned length; /* the register's width times `spread` */
    unsigned spread;
} LfsrStream;

/* The widest window, from which LFSR_STREAM_BATCH outputs can be taken at once. */
enum { LFSR_STREAM_BATCH = 48 };
LfsrStream lfsr_stream(unsigned lfsr, bool narrow);

/* Moves on by `count`, at most `length - spread`. Returns the window from before. */
static inline uint64_t lfsr_stream_take(LfsrStream *stream, unsigned count)
{
    uint64_t outputs = stream->outputs;
    uint64_t fresh = ~(outputs ^ outputs >> stream->spread) & ((1ULL << count) - 1);
    stream->outputs = outputs >> count | fresh << (stream->length - count);
    return outputs;
}
