/* Quicker ways to do what scan.c and pipeline.c define. Each gives the same pixels, time and state, or
 * declines. Lockstep takes none of them, and the tests compare the two. */
#pragma once

#include <stdbool.h>

#include "ppu/shortcuts/paint.h"
#include "ppu/timing.h"

typedef struct Shortcuts {
    bool line_is_whole; /* nothing has disturbed the line being drawn, so the pipeline has not begun it */
    bool paints;        /* false when nobody wants the picture */
    Painter painter;
    uint8_t listed_height; /* the object height for which `entries_on` holds; 0 if OAM has changed */
    uint64_t entries_on[PPU_HEIGHT]; /* a bit for each OAM entry that touches the line */
} Shortcuts;

typedef struct Ppu Ppu;

void shortcuts_init(Shortcuts *shortcuts);

static inline void shortcut_forget_objects(Shortcuts *shortcuts)
{
    shortcuts->listed_height = 0;
}

/* The whole scan at once. */
bool shortcut_scan(Ppu *ppu);

/* While DMA owns OAM, only the fetch of an object reads it. This may be early. */
Clock shortcut_blind_to_dma_until(const Ppu *ppu);

/* Whether the two below hold for the line that is about to be drawn. */
bool shortcut_line_is_plain(const Ppu *ppu);
/* From the first dot to the last. */
Clock shortcut_draw_time(const Ppu *ppu);
void shortcut_draw_line(Ppu *ppu);

enum { NO_WINDOW = UINT8_MAX };
/* `window_x` is the pipeline's `x` at which the window starts. */
void shortcut_paint_line(Ppu *ppu, unsigned window_x);

/* Runs the pipeline towards the present for as long as no object or window starts. */
bool shortcut_run_stretch(Ppu *ppu);
