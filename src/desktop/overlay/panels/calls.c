/* The calls and interrupts that led here. Each row is a place: first the PC, then each caller in turn. */
#include "debug/call_stack.h"
#include "desktop/overlay/panels/panels.h"

static void build_row(Desk *desk, UiRect row, const CallFrame *frames, int count, int index)
{
    Ui *ui = desk->ui;
    Location place = index == 0 ? desk->status.pc : frames[index - 1].caller;
    bool is_guess = index > 0 && frames[index - 1].guessed;
    if (index < count && frames[index].interrupt) {
        const char *name = debug_interrupt_name(frames[index].interrupt);
        ui_text(ui, ui_cut_right(&row, ui_text_width(ui, UI_FONT_SANS, name) + ui_sizes(ui)->gap),
                (UiStyle){.color = INK_HARDWARE, .align = UI_RIGHT}, name);
    }
    put(ui, &row, UI_TEXT_DIM, "%s ", debug_address_text(desk->debugger, place).text);
    DebugText label = debug_near_label(desk->debugger, place);
    if (label.text[0]) {
        put(ui, &row, is_guess ? UI_TEXT_DIM : INK_LABEL, "%s", label.text);
    } else if (index < count && !locations_match(place, frames[index].routine)) {
        put(ui, &row, UI_TEXT, "in %s", debug_address_text(desk->debugger, frames[index].routine).text);
    }
    put(ui, &row, UI_TEXT_DIM, "%s", is_guess ? " ?" : "");
}

static void build(Desk *desk, UiRect area, void *state)
{
    Ui *ui = desk->ui;
    UiList *list = state;
    if (!desk->is_stopped) {
        empty_panel(ui, area, "Pause with F5 to see the calls.");
        return;
    }
    CallFrame frames[CALL_STACK_DEPTH];
    int count = (int)debug_call_stack(desk->debugger, frames);
    ui_list_begin(ui, ui_inset(area, 0, ui_px(ui, 4)), "calls", list, count + 1, row_height(ui));
    for (int i = list->first; i < list->end; i++) {
        build_row(desk, ui_list_row(ui, list, i), frames, count, i);
    }
    UiListAction action = ui_list_end(ui, list);
    const CallFrame *frame = list->selected > 0 ? &frames[list->selected - 1] : NULL;
    if (action == UI_LIST_CLICKED || action == UI_LIST_MOVED) {
        desk_preview(desk, PANEL_CODE, frame ? frame->caller : desk->status.pc);
    }
    bool can_travel = frame && frame->called_at != MOMENT_NEVER, travels = action == UI_LIST_ACTIVATED;
    if (frame && menu_begin(desk, PANEL_CALLS, action == UI_LIST_RIGHT_CLICKED, selected_row(list))) {
        travels = can_travel && menu_item(desk, "Go back to this call", "Enter");
        if (menu_item(desk, "Run until it returns", NULL)) {
            desk_move(desk, (DebugMove){DEBUG_STEP_OUT, .count = (unsigned)list->selected});
        }
        menu_visit(desk, "Show its return address", PANEL_MEMORY, (Location){BANK_ANY, frame->slot});
        menu_end(desk);
    }
    if (travels && can_travel) {
        desk_travel(desk, frame->called_at);
        list->selected = 0;
    }
}

const Panel calls_panel = {sizeof(UiList), build, .focus = "calls"};
