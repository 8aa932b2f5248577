/* A game whose progress is plain to see, and a home for the player inside the scratch folder. */
#pragma once

#include "support/scratch.h"

/* It holds one tone, keeps the held hc_button flags at HELD_AT, and counts presses of A in the first byte of
 * its battery save. The count, and the frames since it began, scroll the picture. */
enum { HELD_AT = 0xFF80, COUNT_AT = 0xA000, SAVE_SIZE = 0x2000 };
void write_counting_game(const char *path);
void write_count(const char *save_path, uint8_t count);

/* Points HOME and the XDG folders into the current folder. */
void move_home_here(void);
/* The one file that matches; the test fails if there is not just one. Valid until the next call. */
const char *only_file(const char *pattern);
size_t count_matches(const char *pattern);
