/* How any widget meets the mouse and the focus. */
#include "desktop/ui/internal.h"

#include <string.h>

void ui_set_enabled(Ui *ui, bool enabled)
{
    ui->is_enabled = enabled;
}

bool ui_is_pointing_at(const Ui *ui, UiRect rect)
{
    return ui_is_live(ui) && !ui->uses_keys && ui_contains(ui_intersection(rect, ui_clip(ui)), ui->mouse);
}

static void follow_mouse(Ui *ui, UiId id, UiControl *control)
{
    const UiEvent *event = ui_event(ui);
    control->pressed = control->hovered && event->kind == UI_EVENT_PRESS;
    control->double_clicked = control->pressed && event->is_double;
    control->right_clicked = control->hovered && event->kind == UI_EVENT_RIGHT_CLICK;
    control->clicked = control->hovered && ui->held == id && event->kind == UI_EVENT_RELEASE;
    if (control->pressed) {
        ui->held = id;
    }
    if (control->pressed || control->right_clicked || control->clicked) {
        ui_take_event(ui);
    }
    control->held = ui->held == id && !ui->is_releasing;
}

UiControl ui_control_by_id(Ui *ui, UiRect rect, UiId id, UiReach reach)
{
    UiControl control = {.hovered = ui_is_pointing_at(ui, rect) && (ui->held == 0 || ui->held == id)};
    follow_mouse(ui, id, &control);
    ui->last_control = (UiStop){id, rect, reach};
    if (reach != UI_BY_MOUSE && ui_is_live(ui)) {
        if (control.pressed || control.right_clicked) {
            ui->focus = id;
        }
        if (ui->stop_count < UI_MAX_STOPS) {
            ui->stops[ui->stop_count++] = ui->last_control;
        }
        control.focused = ui->focus == id;
    }
    if (control.focused) {
        ui->focus_was_built = true;
        ui->focus_rect = rect;
    }
    control.shows_focus = control.focused && ui->uses_keys;
    ui->last_control_is_pointed_at = control.shows_focus || (control.hovered && !control.held);
    return control;
}

UiControl ui_control(Ui *ui, UiRect rect, const char *name, UiReach reach)
{
    return ui_control_by_id(ui, rect, ui_id(ui, name), reach);
}

bool ui_activated(Ui *ui, UiControl control)
{
    if (control.focused && ui_event(ui)->kind == UI_EVENT_TEXT && strcmp(ui->event.text, " ") == 0) {
        ui_take_event(ui);
        return true;
    }
    return control.clicked || (control.focused && ui_take_key(ui, UI_KEY_ACCEPT));
}

void ui_focus_ring(Ui *ui, UiRect rect, UiControl control)
{
    if (control.shows_focus) {
        ui_outline(ui, rect, ui->sizes.radius, ui_px(ui, 2), UI_ACCENT);
    }
}
