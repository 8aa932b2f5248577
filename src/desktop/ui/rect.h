/* Rectangles in pixels, and layout by cutting: each cut takes a strip off an area and returns the strip.
 *
 *     UiRect toolbar = ui_cut_top(&area, height);    `area` is now what lies below the toolbar
 */
#pragma once

#include <stdbool.h>

typedef struct UiPoint {
    int x, y;
} UiPoint;

typedef struct UiRect {
    int x, y, w, h;
} UiRect;

/* A cut takes no more than there is. */
UiRect ui_cut_left(UiRect *area, int width);
UiRect ui_cut_right(UiRect *area, int width);
UiRect ui_cut_top(UiRect *area, int height);
UiRect ui_cut_bottom(UiRect *area, int height);

UiRect ui_inset(UiRect rect, int x, int y);
UiRect ui_centered(UiRect area, int width, int height);
UiRect ui_intersection(UiRect a, UiRect b);
/* Moves `rect` into `area`, and shrinks it if it must. */
UiRect ui_keep_inside(UiRect rect, UiRect area);
/* Centres a picture at the largest whole multiple of its size that fits, or shrinks it in proportion. */
UiRect ui_fit_whole(UiRect area, int width, int height);
/* Centres a picture at the largest size that fits, in proportion. */
UiRect ui_fit(UiRect area, int width, int height);

bool ui_contains(UiRect rect, UiPoint point);
bool ui_is_empty(UiRect rect);

static inline int ui_min(int a, int b)
{
    return a < b ? a : b;
}

static inline int ui_max(int a, int b)
{
    return a > b ? a : b;
}

/* `low` wins if the bounds cross. */
static inline int ui_clamp(int value, int low, int high)
{
    return ui_max(low, ui_min(value, high));
}
