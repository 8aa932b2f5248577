#include "desktop/ui/rect.h"

UiRect ui_cut_left(UiRect *area, int width)
{
    UiRect strip = {area->x, area->y, ui_clamp(width, 0, area->w), area->h};
    area->x += strip.w;
    area->w -= strip.w;
    return strip;
}

UiRect ui_cut_right(UiRect *area, int width)
{
    width = ui_clamp(width, 0, area->w);
    area->w -= width;
    return (UiRect){area->x + area->w, area->y, width, area->h};
}

UiRect ui_cut_top(UiRect *area, int height)
{
    UiRect strip = {area->x, area->y, area->w, ui_clamp(height, 0, area->h)};
    area->y += strip.h;
    area->h -= strip.h;
    return strip;
}

UiRect ui_cut_bottom(UiRect *area, int height)
{
    height = ui_clamp(height, 0, area->h);
    area->h -= height;
    return (UiRect){area->x, area->y + area->h, area->w, height};
}

UiRect ui_inset(UiRect rect, int x, int y)
{
    return (UiRect){rect.x + x, rect.y + y, ui_max(0, rect.w - 2 * x), ui_max(0, rect.h - 2 * y)};
}

UiRect ui_centered(UiRect area, int width, int height)
{
    return (UiRect){area.x + (area.w - width) / 2, area.y + (area.h - height) / 2, width, height};
}

UiRect ui_intersection(UiRect a, UiRect b)
{
    int x = ui_max(a.x, b.x);
    int y = ui_max(a.y, b.y);
    return (UiRect){x, y, ui_max(0, ui_min(a.x + a.w, b.x + b.w) - x),
                    ui_max(0, ui_min(a.y + a.h, b.y + b.h) - y)};
}

UiRect ui_keep_inside(UiRect rect, UiRect area)
{
    rect.w = ui_min(rect.w, area.w);
    rect.h = ui_min(rect.h, area.h);
    rect.x = ui_clamp(rect.x, area.x, area.x + area.w - rect.w);
    rect.y = ui_clamp(rect.y, area.y, area.y + area.h - rect.h);
    return rect;
}

UiRect ui_fit_whole(UiRect area, int width, int height)
{
    int scale = ui_min(area.w / width, area.h / height);
    if (scale >= 1) {
        return ui_centered(area, width * scale, height * scale);
    }
    return ui_fit(area, width, height);
}

UiRect ui_fit(UiRect area, int width, int height)
{
    return ui_centered(area, ui_min(area.w, area.h * width / height),
                       ui_min(area.h, area.w * height / width));
}

bool ui_contains(UiRect rect, UiPoint point)
{
    return point.x >= rect.x && point.x < rect.x + rect.w && point.y >= rect.y && point.y < rect.y + rect.h;
}

bool ui_is_empty(UiRect rect)
{
    return rect.w <= 0 || rect.h <= 0;
}
