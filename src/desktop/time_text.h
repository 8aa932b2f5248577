/* When a file was written, in words for the screen. */
#pragma once

#include <stdint.h>

typedef struct TimeText {
    char text[48];
} TimeText;

/* "Today 14:05", "3 Mar 14:05" or "3 Mar 2024". */
TimeText time_text(int64_t unix_time);
