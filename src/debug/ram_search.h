/* Finds the byte that holds a game's lives or score, by narrowing down as it changes. */
#pragma once

#include "debug/debugger.h"

typedef enum RamTest { RAM_EQUAL, RAM_UNEQUAL, RAM_LESS, RAM_GREATER, RAM_CHANGED_BY } RamTest;

typedef struct RamCandidate {
    Location location;
    uint8_t value, previous;
} RamCandidate;

/* Makes every byte of work, high and cartridge RAM a candidate. Each returns how many are left. */
size_t debug_search_start(Debugger *debugger);
/* Compares with `value`, or if that is NULL with the byte as the last search saw it. */
size_t debug_search_narrow(Debugger *debugger, RamTest test, const int *value);
/* Fills in up to `capacity` of them. */
size_t debug_search_results(Debugger *debugger, RamCandidate *candidates, size_t capacity);

/* The GameShark code that holds a byte at a value. */
DebugText debug_cheat_code(Location location, uint8_t value);
