/* Walks the records of a saved state, as docs/formats.md lays them out. */
#pragma once

#include <stdio.h>

#include "base/little_endian.h"
#include "halfcarry.h"

typedef struct StoredField {
    char name[UINT8_MAX + 1];
    size_t element_size, count;
    size_t at; /* of its elements; 0 before the first record */
} StoredField;

/* Begin with all zeros. Returns false after the last. */
static inline bool next_stored_field(const uint8_t *state, size_t size, StoredField *field)
{
    enum { HEADER_SIZE = 32, RECORD_HEAD_SIZE = 6, CHECKSUM_SIZE = 8 };
    size_t at = field->at ? field->at + field->element_size * field->count : HEADER_SIZE;
    if (at == size - CHECKSUM_SIZE) {
        return false;
    }
    const uint8_t *head = state + at;
    snprintf(field->name, sizeof field->name, "%.*s", head[0], (const char *)head + RECORD_HEAD_SIZE);
    field->element_size = head[1];
    field->count = (size_t)little_endian_get(head + 2, 4);
    field->at = at + RECORD_HEAD_SIZE + head[0];
    return true;
}
