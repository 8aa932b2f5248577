/* Whole files to and from buffers, in folders that may not exist yet. */
#pragma once

#include "desktop/paths.h"
#include "host/output_file.h"

enum { MAX_FILE_SIZE = 64 << 20 };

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
