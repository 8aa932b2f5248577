/* What the window needs of the file system beyond host/file.h. */
#pragma once

#include "host/file.h"

enum { PATH_CAPACITY = 4096, MAX_FILE_SIZE = 64 << 20 };

/* A file's name as a value. One that would be too long is empty, and so names no file. */
typedef struct Path {
    char text[PATH_CAPACITY];
} Path;

PRINTF_LIKE(1, 2) Path path_format(const char *format, ...);
Path path_in(const char *folder, const char *name);
Path path_parent(const char *path);
/* "game" for "roms/game.gb". */
Path path_stem(const char *path);
/* From the root, with its folder's links resolved. A leading ~/ stands for the home folder. */
Path path_absolute(const char *path);
/* With ~ for the home folder. */
Path path_for_display(const char *path);

/* Where settings are kept, and all else. They may not exist yet. */
Path config_folder(void);
Path data_folder(void);
Path home_folder(void);

/* FOLDER/NAME 2026-01-31 23.59.59EXTENSION, numbered if that or its `sibling` extension is taken. */
Path path_for_now(const char *folder, const char *name, const char *extension, const char *sibling);

/* Makes the folders that the file will need. */
bool folder_create_for(const char *path, Error *error);
/* As file_write, making its folder. */
bool file_put(const char *path, const Buffer *contents, Durability durability, Error *error);
/* The same as a gzip file, for what is written often, and its reader, which takes a plain file too. */
bool file_put_packed(const char *path, const Buffer *contents, Durability durability, Error *error);
bool file_get_packed(const char *path, Buffer *contents);
/* Leaves `contents` empty if there is no such file. */
bool file_get(const char *path, Buffer *contents, Error *error);

bool buffer_copy(Buffer *to, const Buffer *from);
bool buffers_equal(const Buffer *a, const Buffer *b);

typedef struct TimeText {
    char text[48];
} TimeText;

/* "Today 14:05", "3 Mar 14:05" or "3 Mar 2024". */
TimeText time_text(int64_t unix_time);
