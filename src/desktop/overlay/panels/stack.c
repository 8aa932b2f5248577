/* The words from SP upwards. Return addresses are named. */
#include "debug/call_stack.h"
#include "debug/memory.h"
#include "desktop/overlay/panels/panels.h"

enum { MOST_WORDS = 128, WORK_RAM_END = 0xE000, ADDRESS_SPACE = 0x10000 };

static Location slot_at(const Desk *desk, int index)
{
    return (Location){BANK_ANY, (uint16_t)(desk->status.registers.sp + 2 * index)};
}

static uint16_t word_at(const Desk *desk, Location slot)
{
    return (uint16_t)(debug_read(desk->debugger, location_plus(slot, 1)) << 8 |
                      debug_read(desk->debugger, slot));
}

static void build_row(Desk *desk, UiRect row, int index, const CallFrame *frames, size_t frame_count)
{
    Ui *ui = desk->ui;
    Location slot = slot_at(desk, index);
    put(ui, &row, UI_TEXT_DIM, "%04X ", slot.address);
    put(ui, &row, UI_TEXT, "%04X ", word_at(desk, slot));
    for (size_t i = 0; i < frame_count; i++) {
        if (frames[i].slot == slot.address) {
            Location back = {frames[i].caller.bank, word_at(desk, slot)};
            put(ui, &row, INK_LABEL, "%s", desk_name(desk, back).text);
            return;
        }
    }
    put(ui, &row, UI_TEXT_DISABLED, "sp+%d", 2 * index);
}

static void build(Desk *desk, UiRect area, void *state)
{
    Ui *ui = desk->ui;
    UiList *list = state;
    int sp = desk->status.registers.sp;
    int count = ui_min(MOST_WORDS, ((sp <= WORK_RAM_END ? WORK_RAM_END : ADDRESS_SPACE - 1) - sp) / 2);
    if (count == 0) {
        empty_panel(ui, area, "The stack is empty.");
        return;
    }
    CallFrame frames[CALL_STACK_DEPTH];
    size_t frame_count = desk->is_stopped ? debug_call_stack(desk->debugger, frames) : 0;
    ui_list_begin(ui, ui_inset(area, 0, ui_px(ui, 4)), "words", list, count, row_height(ui));
    for (int i = list->first; i < list->end; i++) {
        build_row(desk, ui_list_row(ui, list, i), i, frames, frame_count);
    }
    UiListAction action = ui_list_end(ui, list);
    Location slot = slot_at(desk, list->selected), target = {BANK_ANY, word_at(desk, slot)};
    bool edits = action == UI_LIST_ACTIVATED;
    if (menu_begin(desk, PANEL_STACK, action == UI_LIST_RIGHT_CLICKED, selected_row(list))) {
        edits = menu_item(desk, "Edit…", "Enter");
        menu_of_bytes(desk, slot, 2);
        menu_rule(desk);
        menu_visit(desk, "Follow it in Code", PANEL_CODE, target);
        menu_visit(desk, "Follow it in Memory", PANEL_MEMORY, target);
        menu_end(desk);
    }
    if (edits) {
        desk_ask_value(desk, phrase("the word at $%04X", slot.address).text, slot, 2);
    }
}

const Panel stack_panel = {sizeof(UiList), build, .focus = "words"};
