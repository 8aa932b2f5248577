/* The widgets, with no window: events go in, and values and a draw list come out. */
#include "desktop/ui/ui.h"
#include "desktop/ui/utf8.h"
#include "support/test.h"

#include <string.h>

enum { LETTER = 8, ROW = 30, WIDTH = 200, LONG_LIST = 1000000 };
enum { BUTTON_ROW, CHECKBOX_ROW, CHOICE_ROW, SLIDER_ROW, FIELD_ROW, LIST_ROW };

static Ui *ui;
static struct Form {
    int presses, chosen, level, activated, rows_built;
    bool checked;
    UiTextField field;
    UiList list;
    double seconds;
} form;

static int advance(void *context, UiFont font, uint32_t code_point)
{
    (void)context, (void)font, (void)code_point;
    return LETTER;
}

static int line_height(void *context, UiFont font)
{
    (void)context, (void)font;
    return 16;
}

static void build(UiRect area)
{
    static const char *const fruits[] = {"apple", "pear", "plum"};
    form.presses += ui_button(ui, ui_cut_top(&area, ROW), "Press");
    ui_tooltip(ui, "A tip");
    ui_checkbox(ui, ui_cut_top(&area, ROW), "A label that is far too long to fit", &form.checked);
    ui_choice(ui, ui_cut_top(&area, ROW), "fruit", fruits, 3, &form.chosen);
    ui_slider(ui, ui_cut_top(&area, ROW), "level", &form.level, 0, 100, 5);
    ui_text_field(ui, ui_cut_top(&area, ROW), "Name", &form.field);
    ui_list_begin(ui, area, "rows", &form.list, LONG_LIST, ROW);
    form.rows_built = form.list.end - form.list.first;
    for (int i = form.list.first; i < form.list.end; i++) {
        ui_textf(ui, ui_list_row(ui, &form.list, i), (UiStyle){0}, "row %d", i);
    }
    if (ui_list_end(ui, &form.list) == UI_LIST_ACTIVATED) {
        form.activated = form.list.selected;
    }
}

static void send(UiEvent event)
{
    ui_post(ui, &event);
    do {
        build(ui_begin(ui, &(UiFrame){WIDTH, 10 * ROW, 1, form.seconds}));
    } while (ui_end(ui));
}

static void press(UiKey key)
{
    send((UiEvent){.kind = UI_EVENT_KEY, .key = key});
}

static void mouse(UiEventKind kind, int x, int row)
{
    send((UiEvent){.kind = kind, .at = {x, row * ROW + ROW / 2}});
}

static void click(int row)
{
    mouse(UI_EVENT_PRESS, WIDTH / 2, row);
    mouse(UI_EVENT_RELEASE, WIDTH / 2, row);
}

static bool shows(const char *text)
{
    const UiDrawList *list = ui_draw_list(ui);
    const UiDraw *draw;
    for (size_t i = 0; (draw = ui_draw_list_at(list, i)); i++) {
        if (draw->kind == UI_DRAW_TEXT && strcmp(ui_draw_list_text(list, draw), text) == 0) {
            return true;
        }
    }
    return false;
}

static int set_up(void **state)
{
    (void)state;
    form = (struct Form){0};
    ui = ui_create((UiFontMetrics){NULL, advance, line_height});
    send((UiEvent){0});
    return 0;
}

static int tear_down(void **state)
{
    (void)state;
    ui_destroy(ui);
    return 0;
}

static void a_click_must_begin_and_end_on_the_button(void **state)
{
    (void)state;
    mouse(UI_EVENT_PRESS, 10, BUTTON_ROW);
    mouse(UI_EVENT_RELEASE, 10, CHECKBOX_ROW);
    assert_int_equal(form.presses, 0);
    assert_false(form.checked);
    click(BUTTON_ROW);
    assert_int_equal(form.presses, 1);
}

static void arrows_reach_and_change_each_widget(void **state)
{
    (void)state;
    static const UiKey keys[] = {UI_KEY_DOWN, UI_KEY_ACCEPT, UI_KEY_DOWN, UI_KEY_ACCEPT,
                                 UI_KEY_DOWN, UI_KEY_RIGHT,  UI_KEY_DOWN, UI_KEY_RIGHT};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        press(keys[i]);
    }
    assert_int_equal(form.presses, 1);
    assert_true(form.checked);
    assert_int_equal(form.chosen, 1);
    assert_int_equal(form.level, 5);
}

static void a_popup_has_all_input_until_it_closes(void **state)
{
    (void)state;
    click(CHOICE_ROW);
    assert_true(shows("plum"));
    click(BUTTON_ROW);
    assert_int_equal(form.presses, 0);
    assert_false(shows("plum"));

    click(CHOICE_ROW);
    press(UI_KEY_END);
    press(UI_KEY_ACCEPT);
    assert_int_equal(form.chosen, 2);
    assert_false(ui_has_popup(ui));
}

static void a_slider_follows_a_drag_past_its_end(void **state)
{
    (void)state;
    mouse(UI_EVENT_PRESS, WIDTH / 2, SLIDER_ROW);
    assert_int_equal(form.level, 50);
    mouse(UI_EVENT_MOVE, 2 * WIDTH, BUTTON_ROW);
    assert_int_equal(form.level, 100);
}

static void a_field_edits_whole_characters(void **state)
{
    (void)state;
    click(FIELD_ROW);
    send((UiEvent){.kind = UI_EVENT_TEXT, .text = "aéポz"});
    press(UI_KEY_LEFT);
    press(UI_KEY_BACKSPACE);
    assert_string_equal(form.field.text, "aéz");
    press(UI_KEY_SELECT_ALL);
    press(UI_KEY_CUT);
    assert_string_equal(ui_requests(ui)->copied, "aéz");
    assert_string_equal(form.field.text, "");
}

static void a_list_builds_only_the_rows_in_view(void **state)
{
    (void)state;
    click(LIST_ROW);
    press(UI_KEY_END);
    press(UI_KEY_ACCEPT);
    assert_int_equal(form.activated, LONG_LIST - 1);
    assert_true(shows("row 999999"));
    assert_in_range(form.rows_built, 5, 6);
}

static void a_tooltip_asks_for_the_redraw_that_shows_it(void **state)
{
    (void)state;
    mouse(UI_EVENT_MOVE, 10, BUTTON_ROW);
    assert_false(shows("A tip"));
    form.seconds = ui_requests(ui)->redraw_at;
    send((UiEvent){0});
    assert_true(shows("A tip"));
}

static void long_and_ill_formed_text_is_safe(void **state)
{
    (void)state;
    assert_true(shows("…"));
    size_t offset = 0;
    assert_int_equal(utf8_next("\xE3\x83", &offset), UTF8_REPLACEMENT);
    assert_int_equal(offset, 1);
    assert_int_equal(utf8_fit("aポ", 3), 1);
}

#define form_test(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    const struct CMUnitTest tests[] = {
        form_test(a_click_must_begin_and_end_on_the_button),
        form_test(arrows_reach_and_change_each_widget),
        form_test(a_popup_has_all_input_until_it_closes),
        form_test(a_slider_follows_a_drag_past_its_end),
        form_test(a_field_edits_whole_characters),
        form_test(a_list_builds_only_the_rows_in_view),
        form_test(a_tooltip_asks_for_the_redraw_that_shows_it),
        form_test(long_and_ill_formed_text_is_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
