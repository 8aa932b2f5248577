/* Steps through text that may be ill-formed, as a file's name or a ROM's title may be. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { UTF8_REPLACEMENT = 0xFFFD };

/* The character at `*offset`, which must not be the end, and moves past it. A stray byte or a control
 * character gives UTF8_REPLACEMENT. */
uint32_t utf8_next(const char *text, size_t *offset);

/* Where the character that ends at `offset` begins; 0 for 0. */
size_t utf8_previous(const char *text, size_t offset);

/* The length of the whole characters that fit in `limit` bytes. */
size_t utf8_fit(const char *text, size_t limit);
