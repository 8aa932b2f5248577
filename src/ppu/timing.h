/* When things happen within a line, and how the revisions of the PPU differ. machine/timings.c and models.c
 * have the values.
 *
 * A position is a time in half-dots since the line's origin, which is put a little before LY changes so that
 * no position is negative. docs/timing/ppu.md draws the line.
 */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "base/clock.h"

enum {
    PPU_WIDTH = 160,
    PPU_HEIGHT = 144,
    PPU_LAST_LINE = 153,
    PPU_LINE_COUNT = 154,
    PPU_LINE_TIME = 456 * CLOCK_PER_DOT,
    PPU_FRAME_TIME = PPU_LINE_COUNT * PPU_LINE_TIME,
};

typedef int16_t Position;

typedef struct Interval {
    Position rise, fall;
} Interval;

/* Something that holds from a fixed position until the line is drawn. */
typedef struct DrawSpan {
    Position from;
    Position first_line_from; /* on the line that begins by switching the LCD on */
    int16_t until;            /* after the last pixel */
} DrawSpan;

/* The comparator lets go of one LY before it takes the next. Line 153 has two values: 153, then 0. */
typedef struct Comparison {
    Position drops, takes;
    Position drops_153, takes_0;
} Comparison;

typedef enum PpuLock {
    PPU_LOCK_OAM_READ,
    PPU_LOCK_OAM_WRITE,
    PPU_LOCK_VRAM_READ,
    PPU_LOCK_VRAM_WRITE,
    PPU_LOCK_PALETTES,
    PPU_LOCK_COUNT,
} PpuLock;

typedef struct PpuTiming {
    /* The work itself */
    Position switched_on; /* where the first line begins */
    Position scan;        /* the first OAM entry is examined */
    Position draw, first_line_draw;
    Position window_y_check; /* and every four dots from there */

    /* What the CPU reads */
    Position ly_changes, ly_settles, ly_wraps;
    Position mode_2;
    Position mode_1, mode_1_ends;
    DrawSpan mode_3;
    Comparison lyc_flag;
    DrawSpan locks[PPU_LOCK_COUNT];
    Interval oam_write_gap; /* between the scan's lock and the drawing's */

    /* Interrupt sources */
    Position vblank_interrupt;
    Interval hblank_source; /* rises after the last pixel, falls on the next line */
    Interval vblank_source;
    Interval oam_source, oam_source_line_0, oam_source_line_144;
    Comparison lyc_source;
    int16_t lyc_delay; /* from a write to LYC until the comparator takes it */
} PpuTiming;

typedef struct PpuTraits {
    bool color;                  /* has colour palettes, whichever mode it runs in */
    bool has_oam_bug;            /* see oam_bug.c */
    bool always_fetches_objects; /* LCDC's object bit only hides them */
    bool window_stalls_last_pixel;
    bool hidden_window_matches; /* WX is compared even while LCDC has the window off */
    bool mixes_a_dot_late;      /* see mixing_lcdc in pipeline.c */
    bool window_upsets_fetches; /* see abort_window there */
    bool latches_map_x;         /* the column is worked out from `x` as the fetch began */
    bool latches_tile_row;      /* SCY is read once for a tile, not for each of its bytes */
    bool tile_select_glitches;
    bool tile_select_gives_index; /* see stale_byte in fetcher.c */
} PpuTraits;
