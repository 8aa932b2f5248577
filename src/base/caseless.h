/* Compares texts without regard to the case of ASCII letters. Unlike libc's ways, it is the same in every
 * locale. */
#pragma once

#include <stdbool.h>

int text_lower_case(char letter);
bool text_equal(const char *a, const char *b);
/* For sorting: below, at or above 0, as strcmp. */
int text_order(const char *a, const char *b);
/* What follows `prefix` in `text`, or NULL if `text` begins otherwise. */
const char *text_after(const char *text, const char *prefix);
/* Where `part` first occurs in `text`, or NULL. */
const char *text_find(const char *text, const char *part);
