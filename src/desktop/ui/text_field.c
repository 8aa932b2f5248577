/* One line of editable UTF-8. */
#include "desktop/ui/internal.h"
#include "desktop/ui/utf8.h"

#include <string.h>

static size_t selection_start(const UiTextField *field)
{
    return field->caret < field->anchor ? field->caret : field->anchor;
}

static size_t selection_end(const UiTextField *field)
{
    return field->caret < field->anchor ? field->anchor : field->caret;
}

static void select_all(UiTextField *field)
{
    field->anchor = 0;
    field->caret = strlen(field->text);
}

/* Takes as many whole characters as fit. */
static UiEdit replace_selection(UiTextField *field, const char *text)
{
    size_t start = selection_start(field), end = selection_end(field);
    size_t tail = strlen(field->text + end) + 1;
    size_t length = utf8_fit(text, sizeof field->text - start - tail);
    memmove(field->text + start + length, field->text + end, tail);
    memmove(field->text + start, text, length);
    field->caret = field->anchor = start + length;
    return length > 0 || end > start ? UI_CHANGED : UI_UNCHANGED;
}

void ui_text_field_set(UiTextField *field, const char *text)
{
    size_t length = utf8_fit(text, sizeof field->text - 1);
    memmove(field->text, text, length);
    field->text[length] = '\0';
    field->caret = field->anchor = length;
}

/* ---- Keys ---- */

static size_t step_back(const UiTextField *field, bool by_word)
{
    size_t at = utf8_previous(field->text, field->caret);
    while (by_word && at > 0 && (field->text[at] == ' ' || field->text[at - 1] != ' ')) {
        at--;
    }
    return at;
}

static size_t step_forward(const UiTextField *field, bool by_word)
{
    size_t at = field->caret;
    if (by_word) {
        at += strspn(field->text + at, " ");
        at += strcspn(field->text + at, " ");
    } else if (field->text[at]) {
        utf8_next(field->text, &at);
    }
    return at;
}

static bool move_caret(UiTextField *field, const UiEvent *event)
{
    bool collapses = field->caret != field->anchor && !event->shift;
    switch (event->key) {
    case UI_KEY_LEFT:
        field->caret = collapses ? selection_start(field) : step_back(field, event->ctrl);
        break;
    case UI_KEY_RIGHT:
        field->caret = collapses ? selection_end(field) : step_forward(field, event->ctrl);
        break;
    case UI_KEY_HOME: field->caret = 0; break;
    case UI_KEY_END: field->caret = strlen(field->text); break;
    default: return false;
    }
    if (!event->shift) {
        field->anchor = field->caret;
    }
    return true;
}

static void copy_selection(Ui *ui, const UiTextField *field)
{
    size_t length = selection_end(field) - selection_start(field);
    if (length > 0) {
        memcpy(ui->copied, field->text + selection_start(field), length);
        ui->copied[length] = '\0';
        ui->requests.copied = ui->copied;
    }
}

static UiEdit follow_keys(Ui *ui, UiTextField *field)
{
    UiEvent event = *ui_event(ui);
    if (event.kind == UI_EVENT_TEXT) {
        ui_take_event(ui);
        return replace_selection(field, event.text);
    }
    if (ui_take_key(ui, UI_KEY_BACKSPACE) || ui_take_key(ui, UI_KEY_DELETE)) {
        if (field->caret == field->anchor) {
            field->caret =
                event.key == UI_KEY_DELETE ? step_forward(field, event.ctrl) : step_back(field, event.ctrl);
        }
        return replace_selection(field, "");
    }
    if (ui_take_key(ui, UI_KEY_COPY) || ui_take_key(ui, UI_KEY_CUT)) {
        copy_selection(ui, field);
        return event.key == UI_KEY_CUT ? replace_selection(field, "") : UI_UNCHANGED;
    }
    if (ui_take_key(ui, UI_KEY_SELECT_ALL)) {
        select_all(field);
    } else if (move_caret(field, &event)) {
        ui_take_event(ui);
    }
    return ui_take_key(ui, UI_KEY_ACCEPT) ? UI_SUBMITTED : UI_UNCHANGED;
}

/* ---- Mouse and picture ---- */

static void follow_mouse(Ui *ui, UiRect inside, UiTextField *field, UiControl control)
{
    if (control.double_clicked) {
        select_all(field);
        ui->held = 0;
    } else if (control.held) {
        int half_letter = ui_text_width(ui, field->font, "n") / 2;
        field->caret =
            ui_span_fit(ui, field->font, field->text, ui->mouse.x - inside.x + field->scroll + half_letter);
        field->anchor = control.pressed ? field->caret : field->anchor;
    }
    if (control.hovered) {
        ui->requests.cursor = UI_CURSOR_TEXT;
    }
}

static void draw_contents(Ui *ui, UiRect inside, UiTextField *field, bool focused)
{
    int hairline = ui->sizes.hairline;
    int width = ui_text_width(ui, field->font, field->text);
    int caret = ui_span_width(ui, field->font, field->text, field->caret);
    int anchor = ui_span_width(ui, field->font, field->text, field->anchor);
    int room = inside.w - hairline;
    field->scroll = ui_clamp(ui_clamp(field->scroll, caret - room, caret), 0, width - room);

    UiRect line = ui_centered(inside, width, ui_line_height(ui, field->font));
    line.x = inside.x - field->scroll;
    ui_push_clip(ui, inside);
    if (focused) {
        int left = ui_min(caret, anchor);
        ui_fill(ui, (UiRect){line.x + left, line.y, ui_max(caret, anchor) - left, line.h}, UI_SELECTION);
        ui_fill(ui, (UiRect){line.x + caret, line.y, hairline, line.h}, UI_TEXT);
    }
    ui_text(ui, line, (UiStyle){.font = field->font}, field->text);
    ui_pop_clip(ui);
}

UiEdit ui_text_field(Ui *ui, UiRect rect, const char *placeholder, UiTextField *field)
{
    const UiSizes *sizes = &ui->sizes;
    UiRect inside = ui_inset(rect, sizes->padding, 0);
    if (selection_end(field) > strlen(field->text)) {
        field->caret = field->anchor = strlen(field->text);
    }
    UiControl control = ui_control(ui, rect, placeholder, UI_BY_ARROWS);
    follow_mouse(ui, inside, field, control);
    UiEdit edit = control.focused ? follow_keys(ui, field) : UI_UNCHANGED;

    ui_fill_rounded(ui, rect, sizes->radius, UI_WELL);
    ui_outline(ui, rect, sizes->radius, sizes->hairline, control.focused ? UI_ACCENT : UI_BORDER);
    if (!field->text[0]) {
        ui_text(ui, inside, (UiStyle){.font = field->font, .color = UI_TEXT_DISABLED}, placeholder);
    }
    draw_contents(ui, inside, field, control.focused);
    return edit;
}
