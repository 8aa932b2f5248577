/* The games that were played last, kept in recent.ini in the data folder. */
#pragma once

#include "desktop/paths.h"

enum { MAX_RECENT = 15 };

typedef struct Recent {
    Path roms[MAX_RECENT]; /* the latest first */
    int count;
} Recent;

/* The list is a convenience, so a failure to read or write it passes in silence. */
void recent_load(Recent *recent);
void recent_add(const char *rom_path);
void recent_remove(const char *rom_path);
