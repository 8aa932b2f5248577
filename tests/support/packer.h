/* Archives made for tests. */
#pragma once

#include "support/scratch.h"

typedef struct PackedFile {
    const char *name;   /* in the archive; NULL ends a list */
    const char *source; /* the file that has its contents */
} PackedFile;

/* The extension chooses the kind: .zip, .7z, .tar.gz or .gz. */
void write_archive(const char *path, const PackedFile *files);
