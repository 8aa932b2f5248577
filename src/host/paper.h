/* The Game Boy Printer's paper: strips, joined into one picture. */
#pragma once

#include "formats/buffer.h"
#include "halfcarry.h"
#include "host/png.h"

/* All zeros is a blank roll. */
typedef struct Paper {
    Buffer pixels;
    bool is_fed;      /* paper was fed after the last strip, so that is a whole picture */
    bool has_run_out; /* a strip was dropped, since the roll would have been over MAX_IMAGE_SIDE */
} Paper;

/* Where paper was fed between two strips, they get a white gap. */
void paper_add(Paper *paper, const hc_print *print);
unsigned paper_height(const Paper *paper);
bool paper_write(const Paper *paper, const char *path, Error *error);
/* Leaves a blank roll. */
void paper_free(Paper *paper);
