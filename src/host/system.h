/* What the program asks of the operating system, other than files. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* The processors that this process may use; at least 1. */
unsigned system_processor_count(void);
bool system_is_terminal(FILE *stream);

/* Seconds from some fixed moment, on a clock that never jumps. */
double system_steady_seconds(void);
int64_t system_unix_time(void);
