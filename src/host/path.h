/* File names as text; nothing here looks at the disk.
 * A `char *` result is the caller's to free, and NULL when memory runs out. */
#pragma once

#include <stdbool.h>

/* Of "roms/game.gb": "game.gb", ".gb" (or "" for none) and "roms" (or "." for none). */
const char *path_name(const char *path);
const char *path_extension(const char *path);
char *path_folder(const char *path);

/* `extension` includes its dot, and matches in any letter case. */
bool path_has_extension(const char *path, const char *extension);
/* The ".gb.gz" of a packed ROM counts as one extension. */
char *path_with_extension(const char *path, const char *extension);

/* By a pattern with *, ? and [a-z], in any letter case. */
bool path_name_matches(const char *name, const char *pattern);

/* An absolute `name` is returned as it is. */
char *path_join(const char *folder, const char *name);
char *path_copy(const char *path);
