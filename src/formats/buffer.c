#include "formats/buffer.h"

#include <stdlib.h>
#include <string.h>

bool buffer_reserve(Buffer *buffer, size_t more)
{
    if (buffer->data && more <= buffer->capacity - buffer->size) {
        return true;
    }
    if (more > SIZE_MAX / 4 - buffer->size) {
        return false;
    }
    size_t capacity = buffer->size + (more > buffer->size ? more : buffer->size);
    uint8_t *data = realloc(buffer->data, capacity + 1);
    if (!data) {
        return false;
    }
    data[buffer->size] = 0;
    buffer->data = data;
    buffer->capacity = capacity;
    return true;
}

bool buffer_append(Buffer *buffer, const void *bytes, size_t count)
{
    if (!buffer_reserve(buffer, count)) {
        return false;
    }
    if (count > 0) {
        memcpy(buffer->data + buffer->size, bytes, count);
    }
    buffer->size += count;
    buffer->data[buffer->size] = 0;
    return true;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
