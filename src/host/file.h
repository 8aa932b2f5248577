/* Files and folders. Names are UTF-8. */
#pragma once

#include "formats/buffer.h"
#include "host/error.h"
#include "host/path.h"

#include <stdio.h>

typedef enum FileKind { FILE_MISSING, FILE_REGULAR, FILE_FOLDER, FILE_OTHER } FileKind;

/* Follows links. FILE_OTHER is a pipe, a device, or something that may exist but cannot be looked at. */
FileKind file_kind(const char *path);
bool file_exists(const char *path);
/* Whether two names lead to one file or folder, or will once it is made. */
bool file_is_same(const char *a, const char *b);

/* From the root and through every link; NULL if there is no such file. Free the result. */
char *file_real_path(const char *path);

/* The file that has the name of `path` with this extension, in lower or upper case; NULL if there is none.
 * Free the result. */
char *file_beside(const char *path, const char *extension);

/* Reads a whole file or pipe, and refuses one of more than `limit` bytes. Free with buffer_free. */
bool file_read(const char *path, size_t limit, Buffer *contents, Error *error);

/* Replaces a file atomically and durably: after a failure, a crash or a power cut it is whole, old or new.
 * A link is followed and permissions are kept. */
bool file_write(const char *path, const void *bytes, size_t size, Error *error);

/* Finds out before long work whether its result could be written. Changes nothing. */
bool file_check_writable(const char *path, Error *error);

/* A file written piece by piece, which takes the place of `path` only once it is complete.
 * A pipe or a device is written directly. */
typedef struct OutputFile {
    FILE *stream; /* write errors need no check: output_commit finds them */
    char *path;
    char *target;
    char *temporary;
} OutputFile;

/* Waiting for the disk takes milliseconds, which is worth it for what cannot be made again. */
typedef enum Durability { WRITE_QUICKLY, WRITE_DURABLY } Durability;

bool output_open(OutputFile *output, const char *path, Error *error);
/* Each ends the OutputFile. Discarding one that has ended, or is all zeros, does nothing. */
bool output_commit(OutputFile *output, Durability durability, Error *error);
void output_discard(OutputFile *output);
/* Lets Ctrl+C and SIGTERM, which still end the program, leave no part of this one file behind. */
void output_discard_if_interrupted(const OutputFile *output);

typedef struct FileStamp {
    int64_t seconds, nanoseconds, size;
} FileStamp;

/* All zeros if there is no such file. */
FileStamp file_stamp(const char *path);

/* The Unix time of the last change, or 0 for no such file. */
int64_t file_time(const char *path);
void file_set_time(const char *path, int64_t unix_time);

enum { LOCK_IS_TAKEN = -2, LOCK_IS_UNAVAILABLE = -1 };

/* Returns a descriptor that holds the lock until file_unlock or the end of the process, or one of the above.
 */
int file_lock(const char *path);
void file_unlock(int lock);

bool folder_is_writable(const char *path);
/* Makes the folders above it too. */
bool folder_create(const char *path, Error *error);
/* A new, empty one in $TMPDIR or /tmp; NULL after an error. Free the result. */
char *folder_create_temporary(const char *prefix, Error *error);

typedef struct FolderList {
    char **names; /* sorted by byte, less "." and ".." */
    size_t count;
} FolderList;

bool folder_list(const char *path, FolderList *list, Error *error);
void folder_list_free(FolderList *list);

/* Halfcarry's own, under $XDG_CONFIG_HOME and $XDG_DATA_HOME or their defaults. They may not exist yet. Free
 * the result, which is NULL when memory runs out. */
char *user_config_folder(void);
char *user_data_folder(void);
/* "." if there is none. */
const char *user_home_folder(void);
