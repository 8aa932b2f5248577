#include "desktop/overlay/popups.h"

#include "debug/displays.h"
#include "debug/expression.h"
#include "debug/memory.h"
#include "desktop/overlay/fields.h"

#include <string.h>

enum { MENU_WIDTH = 290, MENU_ROW = 24, MENU_BORDER = 4, QUESTION_WIDTH = 440, QUESTION_HEIGHT = 128 };

/* ---- Menus ---- */

bool menu_begin(Desk *desk, PanelId panel, bool opens, UiRect owner)
{
    Ui *ui = desk->ui;
    Popups *popups = &desk->popups;
    if (opens || desk_take_key(desk, panel, KEY_MENU)) {
        bool is_at_mouse = opens && panel != PANEL_COUNT && ui_contains(owner, ui_mouse(ui));
        popups->menu_at = is_at_mouse ? ui_mouse(ui) : (UiPoint){owner.x, owner.y + owner.h};
        ui_popup_open(ui, "menu");
    }
    /* Its height is known from the pass before. */
    UiRect box = {popups->menu_at.x, popups->menu_at.y, ui_px(ui, MENU_WIDTH),
                  popups->menu_height + 2 * ui_px(ui, MENU_BORDER)};
    if (!ui_popup_begin(ui, &box, "menu", UI_POPUP_MENU)) {
        return false;
    }
    popups->menu_rest = box;
    popups->menu_height = 0;
    return true;
}

static UiRect cut_menu_row(Popups *popups, int height)
{
    popups->menu_height += height;
    return ui_cut_top(&popups->menu_rest, height);
}

bool menu_item(Desk *desk, const char *label, const char *key)
{
    bool is_chosen =
        ui_menu_item(desk->ui, cut_menu_row(&desk->popups, ui_px(desk->ui, MENU_ROW)), label, key);
    desk->popups.menu_is_done |= is_chosen;
    return is_chosen;
}

void menu_visit(Desk *desk, const char *label, PanelId panel, Location location)
{
    if (menu_item(desk, label, NULL)) {
        desk_visit(desk, panel, location);
    }
}

void menu_rule(Desk *desk)
{
    UiRect row = cut_menu_row(&desk->popups, ui_px(desk->ui, 7));
    ui_fill(desk->ui, ui_centered(row, row.w, ui_sizes(desk->ui)->hairline), UI_BORDER);
}

static void watch(Desk *desk, BreakKind kind, Location first, int count)
{
    DebugText from = debug_address_text(desk->debugger, first);
    DebugText place =
        count > 1 ? debug_text("%s..$%04X", from.text, location_plus(first, count - 1).address) : from;
    DebugError error;
    bool is_added = debug_add_breakpoint(desk->debugger, kind, place.text, "", &error) != 0;
    if (!is_added) {
        console_print(desk->debugger, CONSOLE_ERROR, "%s", error.text);
    }
    dock_reveal(&desk->dock, is_added ? PANEL_BREAKPOINTS : PANEL_CONSOLE);
}

void menu_of_bytes(Desk *desk, Location first, int count)
{
    if (menu_item(desk, "Who wrote it?", NULL)) {
        desk_explain_bytes(desk, first, NULL, (size_t)count);
    }
    if (first.bank != BANK_PALETTES && menu_item(desk, "Break when written", NULL)) {
        watch(desk, BREAK_WRITE, first, count);
    }
    if (first.bank != BANK_PALETTES && menu_item(desk, "Break when read", NULL)) {
        watch(desk, BREAK_READ, first, count);
    }
    if (desk->dock.active != PANEL_MEMORY) {
        menu_visit(desk, "Show in Memory", PANEL_MEMORY, first);
    }
}

void menu_watch(Desk *desk, Location byte)
{
    if (byte.bank != BANK_PALETTES && menu_item(desk, "Add to Watches", NULL)) {
        DebugError error;
        if (!debug_add_display(desk->debugger, debug_text("[%s]", desk_name(desk, byte).text).text, &error)) {
            console_print(desk->debugger, CONSOLE_ERROR, "%s", error.text);
        }
        dock_reveal(&desk->dock, PANEL_WATCHES);
    }
}

void menu_end(Desk *desk)
{
    if (desk->popups.menu_is_done) {
        desk->popups.menu_is_done = false;
        ui_popup_close(desk->ui);
    }
    ui_popup_end(desk->ui);
}

/* ---- Questions ---- */

void desk_ask(Desk *desk, Question question, const char *suggestion)
{
    Popups *popups = &desk->popups;
    popups->question = question;
    popups->question_is_new = true;
    popups->error = (DebugError){0};
    popups->answer.font = UI_FONT_MONO;
    ui_text_field_set(&popups->answer, suggestion);
    popups->answer.anchor = 0;
}

bool desk_evaluate(Desk *desk, const char *answer, unsigned bits, unsigned *value, DebugError *error)
{
    int64_t result, limit = (int64_t)1 << bits;
    if (!debug_evaluate(desk->debugger, answer, &result, error)) {
        return false;
    }
    if (result >= limit || result < -limit / 2) {
        debug_fail(error, 0, strlen(answer), "%lld does not fit in %u bits", (long long)result, bits);
        return false;
    }
    *value = (unsigned)(result & (limit - 1));
    return true;
}

static bool write_value(Desk *desk, const Question *question, const char *answer, DebugError *error)
{
    unsigned value;
    if (!desk_evaluate(desk, answer, 8 * question->width, &value, error)) {
        return false;
    }
    for (int i = 0; i < (int)question->width; i++, value >>= 8) {
        if (!debug_write(desk->debugger, location_plus(question->location, i), (uint8_t)value)) {
            *error = (DebugError){.text = "there is no memory there"};
            return false;
        }
    }
    return true;
}

void desk_ask_value(Desk *desk, const char *name, Location location, unsigned bytes)
{
    unsigned value = debug_read(desk->debugger, location);
    if (bytes > 1) {
        value |= (unsigned)debug_read(desk->debugger, location_plus(location, 1)) << 8;
    }
    desk_ask(desk, (Question){debug_text("Set %s to", name), write_value, location, .width = bytes},
             debug_text("$%0*X", 2 * (int)bytes, value).text);
}

static bool set_condition(Desk *desk, const Question *question, const char *answer, DebugError *error)
{
    if (question->number != 0) {
        return debug_set_condition(desk->debugger, question->number, answer, error);
    }
    DebugText place = debug_address_text(desk->debugger, question->location);
    return debug_add_breakpoint(desk->debugger, BREAK_EXECUTE, place.text, answer, error) != 0;
}

void desk_ask_condition(Desk *desk, const Breakpoint *breakpoint, Location location)
{
    Question question = {debug_text("Break only if this holds, such as a == 3 && [hl] > $10"), set_condition,
                         location, .number = breakpoint ? breakpoint->id : 0};
    desk_ask(desk, question, breakpoint ? breakpoint->condition.text : "");
}

void build_question(Desk *desk, UiRect window)
{
    Ui *ui = desk->ui;
    Popups *popups = &desk->popups;
    if (popups->question_is_new) {
        popups->question_is_new = false;
        ui_popup_open(ui, "question");
    }
    UiRect box = ui_centered(window, ui_px(ui, QUESTION_WIDTH), ui_px(ui, QUESTION_HEIGHT));
    if (!ui_popup_begin(ui, &box, "question", UI_POPUP_DIALOG)) {
        return;
    }
    ui_label(ui, ui_cut_row(ui, &box), popups->question.title.text);
    UiEdit edit = symbol_field(desk, ui_cut_row(ui, &box), "Expression", &popups->answer, &popups->error);
    if (edit == UI_SUBMITTED) {
        if (popups->question.accept(desk, &popups->question, popups->answer.text, &popups->error)) {
            ui_popup_close(ui);
        }
        select_error(&popups->answer, &popups->error);
    }
    bool is_wrong = popups->error.text[0];
    ui_text(ui, box, (UiStyle){.color = is_wrong ? UI_ERROR : UI_TEXT_DIM},
            is_wrong ? popups->error.text : "Enter accepts, Esc cancels. Hex begins with $.");
    ui_popup_end(ui);
}
