#include "desktop/ui/internal.h"

enum { LINES_PER_NOTCH = 3 };

static int last_offset(const UiScroll *scroll)
{
    return ui_max(0, scroll->content_height - scroll->view.h);
}

static int bar_width(const Ui *ui, const UiScroll *scroll)
{
    return last_offset(scroll) > 0 ? ui_px(ui, 12) : 0;
}

/* value × numerator ÷ denominator, where the product may be too large for an int. */
static int in_proportion(int value, int numerator, int denominator)
{
    return (int)((int64_t)value * numerator / ui_max(1, denominator));
}

static void scroll_bar(Ui *ui, UiRect track, UiScroll *scroll)
{
    int length =
        ui_min(track.h, ui_max(ui->sizes.row, in_proportion(track.h, track.h, scroll->content_height)));
    int travel = track.h - length;
    int top = in_proportion(travel, scroll->offset, last_offset(scroll));
    int mouse = ui->mouse.y - track.y;

    UiControl control = ui_control_by_id(ui, track, ~scroll->id, UI_BY_MOUSE);
    bool is_on_thumb = mouse >= top && mouse < top + length;
    if (control.pressed) {
        ui->grip = is_on_thumb ? mouse - top : length / 2;
    }
    if (control.held && mouse - ui->grip != top) {
        top = ui_clamp(mouse - ui->grip, 0, travel);
        scroll->offset = in_proportion(last_offset(scroll), top, travel);
    }
    UiRect thumb = ui_inset((UiRect){track.x, track.y + top, track.w, length}, ui_px(ui, 3), ui_px(ui, 2));
    ui_fill_rounded(ui, thumb, thumb.w / 2, control.hovered || control.held ? UI_TEXT_DIM : UI_TEXT_DISABLED);
}

void ui_scroll_reveal(UiScroll *scroll, int top, int height)
{
    scroll->offset = ui_min(ui_max(scroll->offset, top + height - scroll->view.h), top);
}

UiRect ui_scroll_begin(Ui *ui, UiRect rect, const char *name, UiScroll *scroll, int content_height)
{
    scroll->id = ui_id(ui, name);
    scroll->view = rect;
    scroll->content_height = content_height;
    scroll->offset = ui_clamp(scroll->offset, 0, last_offset(scroll));
    scroll->focus_came_before = ui->focus_was_built;
    UiRect track = ui_cut_right(&rect, bar_width(ui, scroll));
    if (!ui_is_empty(track)) {
        scroll_bar(ui, track, scroll);
    }
    ui_push_clip(ui, rect);
    return (UiRect){rect.x, rect.y - scroll->offset, rect.w, content_height};
}

void ui_scroll_end(Ui *ui, UiScroll *scroll)
{
    ui_pop_clip(ui);
    if (last_offset(scroll) == 0) {
        return;
    }
    scroll->offset += ui_take_wheel(ui, scroll->view) * LINES_PER_NOTCH * ui->sizes.line;
    if (ui->focus_needs_reveal && ui->focus_was_built && !scroll->focus_came_before) {
        ui_scroll_reveal(scroll, ui->focus_rect.y - scroll->view.y + scroll->offset, ui->focus_rect.h);
        ui_ask_for_pass(ui);
    }
    scroll->offset = ui_clamp(scroll->offset, 0, last_offset(scroll));
}
