/* What the panels share: the engine, the layout, and the ways from one panel to another. The overlay only
 * draws and asks; whatever it does, the engine's console can do too.
 *
 *     overlay.c   the seam to the window: who runs the machine, and SDL's keys
 *     view.c      one pass over the toolbar, the panels and the status bar
 *     desk.c      moving the machine, and links between the panels
 *     popups.c    menus and questions
 *     fields.c    text fields that complete symbols and point at mistakes
 *     panels/     a file for each
 */
#pragma once

#include "base/compiler.h"
#include "debug/breakpoints.h"
#include "debug/console.h"
#include "debug/control.h"
#include "debug/labels.h"
#include "debug/pixel.h"
#include "desktop/overlay/dock.h"
#include "desktop/overlay/keys.h"
#include "desktop/overlay/parts.h"
#include "desktop/overlay/popups.h"

typedef struct Panel {
    size_t state_size; /* the state begins as zeros */
    void (*build)(Desk *desk, UiRect area, void *state);
    const char *focus; /* the widget that takes the keys when the panel is called up */
    bool is_form;      /* arrows that no widget takes move the focus */
} Panel;

/* What the Origin panel explains: a pixel, or just some bytes. */
typedef struct Inquiry {
    bool is_of_pixel, is_searching;
    Pixel pixel;
    const Who *awaited; /* a writer that was chosen before the search had found it; else NULL */
    Moment awaited_at;
    uint32_t picture[HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT]; /* as it was when the pixel was chosen */
} Inquiry;

struct Desk {
    Debugger *debugger;
    Dock dock;
    void *states[PANEL_COUNT];
    Popups popups;
    Inquiry inquiry;

    bool wants_hide, wants_restart, watches_rom; /* for the window */
    bool wants_save, wants_load;                 /* of the breakpoints and watches */
    bool has_visit, wants_focus;
    PanelId visited;
    Location visit;
    double seems_stopped_until; /* so that a step does not flash as running */
    bool has_jumped;            /* the machine has moved without a stop, so the last stop's reason is past */
    bool is_sliding;            /* through the history */
    unsigned machines_seen, stops_seen;
    Location cursor;              /* in the code */
    UiRect outline, next_outline; /* drawn on the screen, in its pixels */

    /* The rest is set by each pass. */
    Ui *ui;
    double now;
    DebugStatus status;
    bool is_stopped, is_midway; /* both, while a step that seems stopped is still running */
    bool game_had_keys;
    Moment moment;
    unsigned epoch; /* rises whenever the machine has moved */
};

/* ---- The whole (view.c) ---- */

/* NULL when memory runs out. */
Desk *desk_create(Debugger *debugger);
void desk_destroy(Desk *desk);
/* Drops what the panels remember of the last machine. */
void desk_forget(Desk *desk);
void desk_build(Desk *desk, Ui *ui, UiRect area, double now);
void build_toolbar(Desk *desk, UiRect area);
void build_status(Desk *desk, UiRect area);

/* ---- Moving (desk.c) ---- */

/* A short move is done when these return. */
void desk_move(Desk *desk, DebugMove move);
void desk_execute(Desk *desk, const char *line);
void desk_travel(Desk *desk, Moment moment);
/* Does a slice of any search through the past, or of a command file. Returns whether there was one. */
bool desk_work(Desk *desk);

void desk_explain_pixel(Desk *desk, int x, int y);
/* `names` must last, or be NULL. */
void desk_explain_bytes(Desk *desk, Location first, const char *const *names, size_t count);
/* Goes back to a write of the inquiry, as soon as the search has found it. */
void desk_go_to_writer(Desk *desk, const Who *who);
bool has_writer(const Who *who);

/* ---- From panel to panel (desk.c) ---- */

/* Shows a panel and gives it the keys. A visit also tells it what to show. */
void desk_call_up(Desk *desk, PanelId panel);
void desk_visit(Desk *desk, PanelId panel, Location location);
/* A visit that leaves the keys where they are. */
void desk_preview(Desk *desk, PanelId panel, Location location);
bool desk_take_visit(Desk *desk, PanelId panel, Location *location);
/* An address that is a link to a panel. */
void desk_link(Desk *desk, UiRect *row, PanelId panel, Location location);
/* Takes the key if it is meant for this panel. */
bool desk_take_key(Desk *desk, PanelId panel, DeskKey key);

/* The symbol at or before a place, else its address. */
DebugText desk_name(const Desk *desk, Location location);

/* A value that is marked for a while after it changes. All zeros has not been seen. */
typedef struct Tracked {
    int64_t value;
    unsigned seen_in, changed_in;
} Tracked;

/* Returns INK_CHANGED or `usual`. */
UiColor desk_track(const Desk *desk, Tracked *tracked, int64_t value, UiColor usual);
/* For what is too dear to work out in every frame of a running game. Always true when stopped. */
bool desk_is_due(const Desk *desk, double *due_at, double interval);
