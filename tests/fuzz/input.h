/* A fuzzer's input, taken piece by piece. Past its end it gives zeros. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct FuzzInput {
    const uint8_t *bytes;
    size_t size;
} FuzzInput;

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(condition) ((condition) ? (void)0 : (fputs("Broken: " #condition "\n", stderr), abort()))

static inline FuzzInput take_part(FuzzInput *input, size_t size)
{
    FuzzInput part = {input->bytes, size < input->size ? size : input->size};
    input->bytes += part.size;
    input->size -= part.size;
    return part;
}

static inline uint64_t take_number(FuzzInput *input, size_t size)
{
    FuzzInput part = take_part(input, size);
    uint64_t number = 0;
    for (size_t i = 0; i < part.size; i++) {
        number |= (uint64_t)part.bytes[i] << 8 * i;
    }
    return number;
}

static inline uint8_t take_byte(FuzzInput *input)
{
    return (uint8_t)take_number(input, 1);
}

/* With no room to spare, so that a read past the end is caught. Free it. */
static inline uint8_t *exact_copy(const void *bytes, size_t size)
{
    uint8_t *copy = malloc(size ? size : 1);
    REQUIRE(copy);
    return size ? memcpy(copy, bytes, size) : copy;
}

/* Spends the rest of the input on changing bytes. */
static inline void spoil_bytes(FuzzInput *input, uint8_t *bytes, size_t size)
{
    while (input->size > 0 && size > 0) {
        size_t at = take_number(input, 2) % size;
        bytes[at] = take_byte(input);
    }
}
