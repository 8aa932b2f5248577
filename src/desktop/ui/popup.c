/* Popups form a stack. The one at index n is drawn in layer n + 1. */
#include "desktop/ui/internal.h"

static void close_from(Ui *ui, int index)
{
    if (index >= 0 && index < ui->popup_count) {
        ui->popup_count = index;
        ui_set_focus(ui, ui->popups[index].focus_before);
    }
}

void ui_popup_open(Ui *ui, const char *name)
{
    if (ui->layer < UI_MAX_POPUPS) {
        close_from(ui, ui->layer);
        ui->popups[ui->layer] = (UiPopup){.id = ui_id(ui, name), .focus_before = ui->focus, .is_alive = true};
        ui->popup_count = ui->layer + 1;
        ui_take_event(ui);
        ui_set_focus(ui, 0);
    }
}

bool ui_has_popup(const Ui *ui)
{
    return ui->popup_count > 0;
}

void ui_popup_close(Ui *ui)
{
    close_from(ui, ui->layer - 1);
}

int ui_popup_border(const Ui *ui, UiPopupKind kind)
{
    return ui_px(ui, kind == UI_POPUP_DIALOG ? 16 : 4);
}

bool ui_popup_begin(Ui *ui, UiRect *rect, const char *name, UiPopupKind kind)
{
    if (ui->layer >= ui->popup_count || ui->popups[ui->layer].id != ui_id(ui, name)) {
        return false;
    }
    UiPopup *popup = &ui->popups[ui->layer++];
    popup->is_alive = true;
    popup->rect = ui_keep_inside(*rect, ui_window(ui));

    ui_replace_clip(ui, ui_window(ui));
    if (kind == UI_POPUP_DIALOG) {
        ui_fill(ui, ui_window(ui), UI_SHADE);
    }
    ui_card(ui, popup->rect);
    ui_push_clip(ui, popup->rect);
    ui_push_scope(ui, name, 0);
    *rect = ui_inset(popup->rect, ui_popup_border(ui, kind), ui_popup_border(ui, kind));
    return true;
}

void ui_popup_end(Ui *ui)
{
    UiEventKind kind = ui_event(ui)->kind;
    bool is_click = kind == UI_EVENT_PRESS || kind == UI_EVENT_RIGHT_CLICK;
    if ((is_click && !ui_contains(ui->popups[ui->layer - 1].rect, ui->mouse)) ||
        ui_take_key(ui, UI_KEY_CANCEL)) {
        ui_take_event(ui);
        ui_popup_close(ui);
    }
    ui_pop_scope(ui);
    ui_pop_clip(ui);
    ui_pop_clip(ui);
    ui->layer--;
}

void ui_popups_end_pass(Ui *ui)
{
    for (int i = 0; i < ui->popup_count; i++) {
        if (!ui->popups[i].is_alive) {
            close_from(ui, i);
        }
        ui->popups[i].is_alive = false;
    }
}
