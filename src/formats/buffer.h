/* Bytes on the heap that know their size and can grow. All zeros is an empty buffer. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Buffer {
    uint8_t *data; /* once not NULL, data[size] is 0, so that text is also a C string */
    size_t size;
    size_t capacity;
} Buffer;

/* Each returns false, and leaves the buffer as it was, when memory runs out. */
bool buffer_reserve(Buffer *buffer, size_t more);
bool buffer_append(Buffer *buffer, const void *bytes, size_t count);

/* Leaves an empty buffer. */
void buffer_free(Buffer *buffer);
