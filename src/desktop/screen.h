/* The seam between the window and the debugger's overlay, which defines `overlay_screen`.
 *
 * The window owns the game, the pacing, the sound and the pause. It creates the overlay when F1 or --debug
 * first asks for it, so that play pays nothing until then, and keeps it until the window closes. From then
 * on, shown or not, the overlay runs the machine, and so its breakpoints work while it is hidden.
 *
 * Each turn of the window:   events (take_key)  ->  tick  ->  run_until, unless paused  ->  build, if shown
 */
#pragma once

#include "desktop/desktop.h"
#include "desktop/game/game.h"

/* What the two share. It outlives the overlay. */
typedef struct ScreenHost {
    Game *game;       /* its machine, history, ROM and rom_path; NULL while none is open */
    Notices *notices; /* for brief messages */
    Ini *remembered;  /* ini_get and ini_set in the section "debugger": the window saves what changes */
    DebugOptions options;

    bool is_shown;
    bool is_paused;    /* either side may change it; the overlay may move the machine as it likes meanwhile */
    bool has_keyboard; /* set by the overlay: keys go to its widgets, not to the game. Controllers never do */
    bool wants_draw;   /* set by the overlay outside `build`, if it has something new to show while paused */
    uint8_t held;      /* set by the overlay: buttons that are down besides the player's */
    bool wants_hide;
    bool wants_reload; /* the window opens the ROM file again: GAME_MACHINE_LEAVES, then ARRIVES */
} ScreenHost;

typedef struct Screen {
    /* NULL when memory runs out. GAME_MACHINE_ARRIVES follows at once, and LEAVES precedes `destroy`. */
    void *(*create)(ScreenHost *host);
    void (*destroy)(void *self);
    void (*on_change)(void *self, GameChange change);

    /* Runs up to `time`, at most a frame ahead. Returns false for a stop, at which the window pauses and
     * shows the overlay. Use the game's history for it. The window sets the buttons before, and takes the
     * sound and the picture after. */
    bool (*run_until)(void *self, hc_time time);
    /* At least four times a second while a game is open. */
    void (*tick)(void *self, double now);

    /* While it is shown, it gets each key press first, and returns whether it took it. A key that it leaves
     * goes to the widgets if `has_keyboard`, and otherwise, as function keys always do, to the bindings. */
    bool (*take_key)(void *self, const SDL_KeyboardEvent *press);
    /* One pass of the widgets over the whole window, at the display's scale. `picture` is the game's, in the
     * player's colours and at its own size, for ui_image. */
    void (*build)(void *self, Ui *ui, UiRect area, UiImage picture);
} Screen;

extern const Screen overlay_screen;
