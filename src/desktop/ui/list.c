#include "desktop/ui/internal.h"

void ui_list_select(UiList *list, int index)
{
    list->selected = index;
    list->wants_reveal = true;
}

void ui_list_begin(Ui *ui, UiRect rect, const char *name, UiList *list, int count, int row_height)
{
    list->count = count;
    list->row_height = row_height;
    list->selected = ui_min(list->selected, ui_max(0, count - 1));
    if (list->wants_reveal && list->selected >= 0) {
        list->scroll.view = rect;
        ui_scroll_reveal(&list->scroll, list->selected * row_height, row_height);
    }
    list->wants_reveal = false;
    list->rows = ui_scroll_begin(ui, rect, name, &list->scroll, count * row_height);
    list->first = list->scroll.offset / row_height;
    list->end = ui_min(count, (list->scroll.offset + rect.h + row_height - 1) / row_height);
}

UiRect ui_list_row(Ui *ui, const UiList *list, int index)
{
    UiRect row = {list->rows.x, list->rows.y + index * list->row_height, list->rows.w, list->row_height};
    if (index == list->selected) {
        ui_fill(ui, row, ui->focus == list->scroll.id ? UI_SELECTION : UI_CONTROL);
    } else if (ui->held == 0 && ui_is_pointing_at(ui, row)) {
        ui_fill(ui, row, UI_HOVER_TINT);
    }
    return ui_inset(row, ui->sizes.padding, 0);
}

static int row_after_key(const UiList *list, UiKey key)
{
    int page = ui_max(1, list->scroll.view.h / list->row_height - 1);
    switch (key) {
    case UI_KEY_UP: return list->selected - 1;
    case UI_KEY_DOWN: return list->selected + 1;
    case UI_KEY_PAGE_UP: return list->selected - page;
    case UI_KEY_PAGE_DOWN: return list->selected + page;
    case UI_KEY_HOME: return 0;
    case UI_KEY_END: return list->count - 1;
    default: return list->selected;
    }
}

static UiListAction follow_key(Ui *ui, UiList *list)
{
    if (list->selected >= 0 && ui_take_key(ui, UI_KEY_ACCEPT)) {
        return UI_LIST_ACTIVATED;
    }
    /* An arrow at either end is left alone, and so takes the focus out of the list. */
    int row = row_after_key(list, ui_event(ui)->key);
    if (row == list->selected || ui_clamp(row, 0, list->count - 1) == list->selected) {
        return UI_LIST_NOTHING;
    }
    ui_take_event(ui);
    ui_list_select(list, ui_clamp(row, 0, list->count - 1));
    return UI_LIST_MOVED;
}

UiListAction ui_list_end(Ui *ui, UiList *list)
{
    ui_scroll_end(ui, &list->scroll);
    /* After the rows, so that widgets inside them get the mouse first. */
    UiControl control = ui_control_by_id(ui, list->scroll.view, list->scroll.id, UI_BY_ARROWS);
    if ((control.pressed || control.right_clicked) && ui_contains(list->rows, ui->mouse)) {
        int row = (ui->mouse.y - list->rows.y) / list->row_height;
        bool is_again = control.double_clicked && row == list->selected;
        list->selected = row;
        return control.right_clicked ? UI_LIST_RIGHT_CLICKED : is_again ? UI_LIST_ACTIVATED : UI_LIST_CLICKED;
    }
    if (list->count == 0 || list->selected < 0) {
        ui_focus_ring(ui, list->scroll.view, control);
    }
    return control.focused && list->count > 0 ? follow_key(ui, list) : UI_LIST_NOTHING;
}
