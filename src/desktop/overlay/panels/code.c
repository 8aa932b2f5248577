/* The disassembly, with the breakpoints in its gutter. */
#include "debug/expression.h"
#include "debug/memory.h"
#include "desktop/overlay/listing.h"
#include "desktop/overlay/panels/panels.h"
#include "desktop/overlay/syntax.h"

#include <string.h>

#define INK_NOT_RUN UI_OPAQUE(0x7C8494)

enum { GUTTER = 30, ADDRESS_LETTERS = 8, BYTES_LETTERS = 7, LEAST_TEXT_LETTERS = 26, WHEEL_ROWS = 3 };

static const char go_to_name[] = "Go to a symbol or an address";

typedef struct Code {
    Listing listing;
    UiScroll bar; /* its offset is the top address */
    UiTextField go_to;
    DebugError error;
    unsigned epoch, machine;
    Location pc;
    bool was_stopped;
} Code;

/* ---- Getting about ---- */

static void follow_machine(Desk *desk, Code *code)
{
    bool has_moved = code->epoch != desk->epoch || !locations_match(code->pc, desk->status.pc);
    if (code->machine != desk->machines_seen || (desk->is_stopped && (has_moved || !code->was_stopped))) {
        /* A locked CPU has fetched its last opcode, and that is the one to explain. */
        listing_show(&code->listing, location_plus(desk->status.pc, desk->status.locked_up ? -1 : 0));
    }
    code->machine = desk->machines_seen;
    code->epoch = desk->epoch;
    code->pc = desk->status.pc;
    code->was_stopped = desk->is_stopped;
    Location wanted;
    if (desk_take_visit(desk, PANEL_CODE, &wanted)) {
        listing_go_to(&code->listing, wanted);
    }
}

static void follow_target(Desk *desk, Code *code, const Instruction *instruction)
{
    if (instruction->has_target && instruction->flow == FLOW_ON) {
        desk_visit(desk, PANEL_MEMORY, instruction->target);
    } else if (instruction->has_target) {
        listing_go_to(&code->listing, instruction->target);
    }
}

static void build_tools(Desk *desk, UiRect tools, Code *code)
{
    Ui *ui = desk->ui;
    ui_set_enabled(ui, code->listing.earlier_count > 0);
    bool goes_back =
        ui_icon_button(ui, cut_tool(ui, &tools, 24), UI_ICON_LEFT, "Back (Alt+Left or Backspace)");
    ui_set_enabled(ui, true);
    if (goes_back || desk_take_key(desk, PANEL_CODE, KEY_BACK)) {
        listing_go_back(&code->listing);
    }
    if (tool_button(ui, &tools, "PC", "Show the next instruction (Home)")) {
        listing_go_to(&code->listing, desk->status.pc);
        ui_focus(ui, "listing");
    }
    if (desk_take_key(desk, PANEL_CODE, KEY_GO_TO)) {
        focus_field(ui, go_to_name, &code->go_to);
    }
    UiEdit edit = symbol_field(desk, tools, go_to_name, &code->go_to, &code->error);
    Location wanted;
    if (edit == UI_SUBMITTED && debug_locate(desk->debugger, code->go_to.text, &wanted, &code->error)) {
        listing_go_to(&code->listing, wanted);
        ui_text_field_set(&code->go_to, "");
        ui_focus(ui, "listing");
    } else if (edit == UI_SUBMITTED) {
        select_error(&code->go_to, &code->error);
    }
}

static void follow_keys(Desk *desk, Code *code, const Instruction *current)
{
    Ui *ui = desk->ui;
    Listing *listing = &code->listing;
    int lines = ui_take_key(ui, UI_KEY_DOWN) - ui_take_key(ui, UI_KEY_UP);
    int pages = ui_take_key(ui, UI_KEY_PAGE_DOWN) - ui_take_key(ui, UI_KEY_PAGE_UP);
    if (lines || pages) {
        listing_move_cursor(listing, lines + pages * ui_max(1, listing->height - 2));
    } else if (ui_take_key(ui, UI_KEY_ACCEPT) || ui_take_key(ui, UI_KEY_RIGHT)) {
        follow_target(desk, code, current);
    } else if (ui_take_key(ui, UI_KEY_BACKSPACE) || ui_take_key(ui, UI_KEY_LEFT)) {
        listing_go_back(listing);
    } else if (ui_take_key(ui, UI_KEY_HOME)) {
        listing_go_to(listing, desk->status.pc);
    } else if (ui_take_key(ui, UI_KEY_COPY)) {
        ui_copy(ui, current->text.text);
    }
}

static void follow_mouse(Desk *desk, Code *code, UiRect area, UiControl control)
{
    Ui *ui = desk->ui;
    Listing *listing = &code->listing;
    int index = (ui_mouse(ui).y - area.y) / row_height(ui);
    if (!(control.pressed || control.right_clicked) || index >= listing->count) {
        return;
    }
    Instruction instruction = listing->rows[index].instruction;
    listing->place.cursor = instruction.location;
    if (control.pressed && ui_mouse(ui).x < area.x + ui_px(ui, GUTTER)) {
        debug_toggle_breakpoint(desk->debugger, instruction.location);
    } else if (control.double_clicked) {
        follow_target(desk, code, &instruction);
    }
}

/* ---- Drawing ---- */

static void draw_gutter(Desk *desk, UiRect gutter, Location location)
{
    Ui *ui = desk->ui;
    const Breakpoint *breakpoint = debug_breakpoint_at(desk->debugger, location);
    UiRect spot = ui_cut_left(&gutter, ui_px(ui, 17));
    if (breakpoint) {
        ui_icon(ui, spot, UI_ICON_DOT,
                !breakpoint->enabled            ? UI_TEXT_DISABLED
                : breakpoint->condition.text[0] ? INK_CHANGED
                                                : UI_ERROR);
    } else if (ui_contains(spot, ui_mouse(ui)) && !ui_has_popup(ui)) {
        ui_icon(ui, spot, UI_ICON_DOT, UI_ERROR & 0x60FFFFFFu);
    }
    if (desk->is_stopped && locations_match(location, desk->status.pc)) {
        ui_icon(ui, gutter, UI_ICON_RIGHT, UI_WARNING);
    }
}

static void draw_row(Desk *desk, UiRect row, const ListingRow *shown)
{
    Ui *ui = desk->ui;
    const Instruction *instruction = &shown->instruction;
    Location location = instruction->location;
    UiRect gutter = ui_cut_left(&row, ui_px(ui, GUTTER));
    if (shown->is_label) {
        put(ui, &row, INK_LABEL, "%s:", instruction->label);
        return;
    }
    draw_gutter(desk, gutter, location);
    bool has_bytes = row.w >= (ADDRESS_LETTERS + BYTES_LETTERS + LEAST_TEXT_LETTERS) * letter_width(ui);
    put(ui, &row, instruction->has_run ? UI_TEXT_DIM : INK_NOT_RUN, "%*s ", ADDRESS_LETTERS - 1,
        debug_address_text(desk->debugger, location).text);
    if (has_bytes) {
        UiRect bytes = ui_cut_left(&row, BYTES_LETTERS * letter_width(ui));
        for (int i = 0; i < instruction->length; i++) {
            put(ui, &bytes, UI_TEXT_DISABLED, "%02X", instruction->bytes[i]);
        }
    }
    put_instruction(ui, &row, instruction);
}

/* A bracket from a jump to its target, when both are in view. */
static void draw_jump(Ui *ui, UiRect area, const Listing *listing, const Instruction *jump)
{
    int from = listing_row_of(listing, jump->location), to = listing_row_of(listing, jump->target);
    if (!jump->has_target || jump->flow == FLOW_ON || from < 0 || to < 0) {
        return;
    }
    int line = ui_sizes(ui)->hairline, pitch = row_height(ui), reach = ui_px(ui, 5);
    UiRect span = {area.x + ui_px(ui, GUTTER + 1), area.y + ui_min(from, to) * pitch + pitch / 2, line,
                   (ui_max(from, to) - ui_min(from, to)) * pitch};
    ui_fill(ui, span, INK_JUMP);
    ui_fill(ui, (UiRect){span.x, span.y, reach, line}, INK_JUMP);
    ui_fill(ui, (UiRect){span.x, span.y + span.h, reach, line}, INK_JUMP);
}

static UiRect row_rect(const Ui *ui, UiRect area, int index)
{
    return (UiRect){area.x, area.y + index * row_height(ui), area.w, row_height(ui)};
}

static void draw_rows(Desk *desk, UiRect area, const Listing *listing, bool has_focus)
{
    Ui *ui = desk->ui;
    for (int i = 0; i < listing->count; i++) {
        const ListingRow *shown = &listing->rows[i];
        Location location = shown->instruction.location;
        bool is_pc = desk->is_stopped && locations_match(location, desk->status.pc);
        bool is_cursor = locations_match(location, listing->place.cursor);
        if (!shown->is_label && (is_pc || is_cursor)) {
            ui_fill(ui, row_rect(ui, area, i), is_pc ? TINT_HERE : has_focus ? UI_SELECTION : UI_CONTROL);
        }
        draw_row(desk, row_rect(ui, area, i), shown);
    }
}

/* Bits 4 and 3 of a conditional opcode are NZ, Z, NC or C. */
static bool condition_holds(uint8_t opcode, uint8_t flags)
{
    bool is_set = flags & (opcode & 0x10 ? 0x10 : 0x80);
    return is_set == (bool)(opcode & 0x08);
}

/* Where the cursor is, and the byte that its instruction names or the way that it will go. */
static void build_footer(Desk *desk, UiRect footer, const Instruction *instruction)
{
    Ui *ui = desk->ui;
    put(ui, &footer, UI_TEXT_DIM, "%s", debug_near_label(desk->debugger, instruction->location).text);
    if (instruction->has_target && instruction->flow == FLOW_ON && strchr(instruction->text.text, '[')) {
        ui_textf(ui, footer, (UiStyle){UI_FONT_MONO, UI_TEXT_DIM, UI_RIGHT}, " [$%04X] = $%02X",
                 instruction->target.address, debug_read(desk->debugger, instruction->target));
    } else if (instruction->conditional && desk->is_stopped &&
               locations_match(instruction->location, desk->status.pc)) {
        ui_text(ui, footer, (UiStyle){.color = INK_JUMP, .align = UI_RIGHT},
                condition_holds(instruction->bytes[0], desk->status.registers.f) ? "will be taken"
                                                                                 : "will not be taken");
    }
}

/* Over the listing's foot, so that the rows do not jump when it comes and goes. */
static void draw_note(Ui *ui, UiRect area, const char *note)
{
    int height = ui_paragraph_height(ui, padded(ui, area).w, UI_FONT_SANS, note) + 2 * ui_sizes(ui)->gap;
    UiRect box = ui_cut_bottom(&area, height);
    ui_fill(ui, box, UI_RAISED);
    ui_paragraph(ui, padded(ui, box), (UiStyle){.color = UI_WARNING}, note);
}

/* ---- The panel ---- */

static void build_menu(Desk *desk, Code *code, const Instruction *instruction)
{
    Location here = instruction->location;
    if (menu_item(desk, "Run to here", "Shift+F10")) {
        desk_move(desk, (DebugMove){DEBUG_TO_LOCATION, false, .location = here});
    }
    if (menu_item(desk, "Run back to here", "Ctrl+Shift+F10")) {
        desk_move(desk, (DebugMove){DEBUG_TO_LOCATION, true, .location = here});
    }
    if (menu_item(desk, "Set PC to here", NULL)) {
        debug_set_register(desk->debugger, "pc", here.address);
    }
    menu_rule(desk);
    if (menu_item(desk, "Toggle the breakpoint", "F9")) {
        debug_toggle_breakpoint(desk->debugger, here);
    }
    if (menu_item(desk, "Break here if…", NULL)) {
        desk_ask_condition(desk, debug_breakpoint_at(desk->debugger, here), here);
    }
    menu_rule(desk);
    menu_visit(desk, "Show its bytes in Memory", PANEL_MEMORY, here);
    if (instruction->has_target && menu_item(desk, "Follow its operand", "Enter")) {
        follow_target(desk, code, instruction);
    }
    if (instruction->has_target && instruction->flow == FLOW_ON &&
        menu_item(desk, "Who wrote its operand?", NULL)) {
        desk_explain_bytes(desk, instruction->target, NULL, 1);
    }
    menu_end(desk);
}

/* Returns the room beside the bar. */
static UiRect build_scroll_bar(Ui *ui, UiRect area, Code *code)
{
    Listing *listing = &code->listing;
    int notches = ui_take_wheel(ui, area);
    listing_scroll(listing, notches * WHEEL_ROWS);
    code->bar.offset = listing->place.top.address;
    area.w = ui_scroll_begin(ui, area, "bar", &code->bar, UINT16_MAX + area.h).w;
    ui_scroll_end(ui, &code->bar);
    if (code->bar.offset != listing->place.top.address) {
        listing_scroll_to(listing, (uint16_t)code->bar.offset);
    }
    return area;
}

static void build(Desk *desk, UiRect area, void *state)
{
    Ui *ui = desk->ui;
    Code *code = state;
    Listing *listing = &code->listing;
    UiRect tools = cut_tools(ui, &area), footer = cut_footer(ui, &area);
    cut_error(ui, &area, &code->error);
    listing->debugger = desk->debugger;
    listing->height = ui_max(1, area.h / row_height(ui));
    follow_machine(desk, code);
    build_tools(desk, tools, code);
    area = build_scroll_bar(ui, area, code);

    UiControl control = ui_control(ui, area, "listing", UI_BY_ARROWS);
    follow_mouse(desk, code, area, control);
    Instruction current = debug_disassemble(desk->debugger, listing->place.cursor);
    if (control.focused) {
        follow_keys(desk, code, &current);
    }
    desk->cursor = listing->place.cursor;
    ui_push_clip(ui, area);
    draw_rows(desk, area, listing, control.focused);
    draw_jump(ui, area, listing, &current);
    ui_pop_clip(ui);
    build_footer(desk, footer, &current);
    if (current.note) {
        draw_note(ui, area, current.note);
    }
    UiRect row = row_rect(ui, area, ui_max(0, listing_row_of(listing, current.location)));
    if (menu_begin(desk, PANEL_CODE, control.right_clicked, row)) {
        build_menu(desk, code, &current);
    }
}

const Panel code_panel = {sizeof(Code), build, .focus = "listing"};
