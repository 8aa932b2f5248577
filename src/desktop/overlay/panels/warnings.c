/* The hardware mistakes that the game has made, and which of them to look for. */
#include "debug/mistakes.h"
#include "desktop/overlay/panels/panels.h"

static const char *const actions[] = {
    [MISTAKE_IGNORE] = "Ignore", [MISTAKE_WARN] = "Warn", [MISTAKE_BREAK] = "Break"};

static void build_kinds(Desk *desk, UiRect button)
{
    Ui *ui = desk->ui;
    int pitch = ui_px(ui, 28);
    UiRect box = {button.x, button.y + button.h, ui_px(ui, 270), MISTAKE_KIND_COUNT * pitch + ui_px(ui, 8)};
    if (!ui_popup_begin(ui, &box, "kinds", UI_POPUP_MENU)) {
        return;
    }
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        UiRect row = ui_inset(ui_cut_top(&box, pitch), ui_px(ui, 4), ui_px(ui, 2));
        int action = (int)debug_mistake_action(desk->debugger, kind);
        if (ui_choice(ui, ui_cut_right(&row, ui_px(ui, 92)), mistake_name(kind), actions, COUNT_OF(actions),
                      &action)) {
            debug_set_mistake_action(desk->debugger, kind, (MistakeAction)action);
        }
        ui_control(ui, row, mistake_purpose(kind), UI_BY_MOUSE);
        ui_tooltip(ui, mistake_purpose(kind));
        ui_label(ui, row, mistake_name(kind));
    }
    ui_popup_end(ui);
}

/* Returns whether any kind is looked for. */
static bool build_tools(Desk *desk, UiRect tools)
{
    static const char *const labels[] = {"Ignore all", "Warn of all", "Break on all", "Some"};
    Ui *ui = desk->ui;
    int common = (int)debug_mistake_action(desk->debugger, 0), count = COUNT_OF(actions);
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if ((int)debug_mistake_action(desk->debugger, kind) != common) {
            common = COUNT_OF(actions);
            count = COUNT_OF(labels);
        }
    }
    if (ui_choice(ui, cut_tool(ui, &tools, 124), "all", labels, count, &common) && common <= MISTAKE_BREAK) {
        debug_set_all_mistake_actions(desk->debugger, (MistakeAction)common);
    }
    UiRect button = tools;
    if (tool_button(ui, &tools, "By kind…", "Choose for each kind of mistake")) {
        ui_popup_open(ui, "kinds");
    }
    if (tool_button(ui, &tools, "Clear", "Empty the list")) {
        debug_clear_mistakes(desk->debugger);
    }
    build_kinds(desk, button);
    return common != MISTAKE_IGNORE;
}

static void build_row(Desk *desk, UiRect row, const Mistake *mistake)
{
    Ui *ui = desk->ui;
    ui_textf(ui, ui_cut_right(&row, ui_px(ui, 52)), (UiStyle){.color = UI_TEXT_DIM, .align = UI_RIGHT},
             "%llu×", (unsigned long long)mistake->count);
    put_cell(ui, &row, 15, UI_WARNING, "%s", mistake_name(mistake->kind));
    put(ui, &row, INK_LABEL, "%s", desk_name(desk, mistake->pc).text);
}

static void build(Desk *desk, UiRect area, void *state)
{
    Ui *ui = desk->ui;
    UiList *list = state;
    bool is_looking = build_tools(desk, cut_tools(ui, &area));
    int count = (int)debug_mistake_count(desk->debugger);
    if (count == 0) {
        empty_panel(ui, area,
                    is_looking
                        ? "No mistakes so far."
                        : "Choose “Warn of all” to list what would go wrong on a real Game Boy, such as "
                          "reading unwritten RAM or writing locked VRAM.");
        return;
    }
    const Mistake *chosen = debug_mistake(desk->debugger, (size_t)ui_min(list->selected, count - 1));
    cut_story(ui, &area, debug_describe_mistake(desk->debugger, chosen).text);
    ui_list_begin(ui, area, "mistakes", list, count, row_height(ui));
    for (int i = list->first; i < list->end; i++) {
        build_row(desk, ui_list_row(ui, list, i), debug_mistake(desk->debugger, (size_t)i));
    }
    UiListAction action = ui_list_end(ui, list);
    chosen = debug_mistake(desk->debugger, (size_t)list->selected);
    if (action == UI_LIST_ACTIVATED) {
        desk_travel(desk, chosen->moment);
    } else if (action != UI_LIST_NOTHING) {
        desk_preview(desk, PANEL_CODE, chosen->pc);
    }
}

const Panel warnings_panel = {sizeof(UiList), build, .focus = "all", .is_form = true};
