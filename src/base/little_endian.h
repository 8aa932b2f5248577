/* Numbers of up to eight bytes, stored with the lowest byte first, on any host. */
#pragma once

#include <stddef.h>
#include <stdint.h>

static inline uint64_t little_endian_get(const uint8_t *bytes, size_t size)
{
    uint64_t value = 0;
    while (size--) {
        value = value << 8 | bytes[size];
    }
    return value;
}

static inline uint16_t little_endian_word(const uint8_t *bytes)
{
    return (uint16_t)(bytes[1] << 8 | bytes[0]);
}

static inline void little_endian_put(uint8_t *bytes, size_t size, uint64_t value)
{
    for (size_t i = 0; i < size; i++) {
        bytes[i] = (uint8_t)(value >> 8 * i);
    }
}
