/* Turns SDL's events into the widgets' own. */
#pragma once

#include "desktop/ui/ui.h"

#include <SDL.h>

/* Each ignores the events that are not its own. `pixels_per_point` is 1 but on a HiDPI display. */
void ui_post_sdl_mouse(Ui *ui, const SDL_Event *event, float pixels_per_point);
void ui_post_sdl_keyboard(Ui *ui, const SDL_Event *event);

/* Repeats a controller's direction while it is held, as a keyboard does. All zeros is at rest. */
typedef struct KeyRepeat {
    UiKey key;
    double due_at;
} KeyRepeat;

/* Call it for each frame with the key that is held, or UI_KEY_NONE. Returns whether it posted the key. */
bool ui_post_repeats(Ui *ui, KeyRepeat *repeat, UiKey held, double now);
