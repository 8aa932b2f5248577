/* An INI file that can be changed and written back with its comments, its order and every line that this
 * version does not know. The syntax is that of formats/ini.h, but since a path or a key's name may hold # or
 * ; a bare value keeps what looks like a comment.
 *
 * Sections and keys match in any letter case, and the last line for a key wins.
 */
#pragma once

#include "host/error.h"

typedef struct IniFileLine {
    char *text;
    char *section;
    char *key, *value; /* NULL but for `key = value` */
    unsigned number;   /* 0 for a line that was added */
    bool is_bad;       /* neither a comment, a section nor a setting */
    bool is_changed;
} IniFileLine;

/* All zeros is an empty file. */
typedef struct Ini {
    IniFileLine *lines;
    size_t count;
} Ini;

/* A missing file is an empty one. */
bool ini_load(Ini *ini, const char *path, Error *error);
/* Puts the changed values into the file as it is now, since a user or another window may have changed
 * others, and marks it as version 1 unless it names a version. Does nothing if none has changed. */
bool ini_save(Ini *ini, const char *path, Error *error);
void ini_free(Ini *ini);

/* NULL if there is none. Each lasts until the next ini_set. */
const IniFileLine *ini_find(const Ini *ini, const char *section, const char *key);
const char *ini_get(const Ini *ini, const char *section, const char *key);
void ini_set(Ini *ini, const char *section, const char *key, const char *value);
