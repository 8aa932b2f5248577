#include "support/snippet.h"

enum { BOTH_ROWS = 0x00, BUTTON_ROW = 0x10, DPAD_ROW = 0x20, NO_ROW = 0x30 };

static uint8_t read_p1(uint8_t rows, uint8_t held)
{
    hc_machine *machine =
        snippet_machine(HC_MODEL_DMG, BYTES(SET(REG_P1, rows), WAIT(4), LDH_A_FROM(REG_P1)));
    hc_set_buttons(machine, held);
    uint8_t value = run_to_breakpoint(machine).a;
    hc_destroy(machine);
    return value;
}

static void a_held_button_pulls_its_line_low_in_a_selected_row(void **state)
{
    (void)state;
    uint8_t held = HC_BUTTON_A | HC_BUTTON_START | HC_BUTTON_LEFT;
    assert_int_equal(read_p1(BUTTON_ROW, held), 0xD6);
    assert_int_equal(read_p1(DPAD_ROW, held), 0xED);
    assert_int_equal(read_p1(BOTH_ROWS, held), 0xC4);
    assert_int_equal(read_p1(NO_ROW, held), 0xFF);
}

static bool interrupts_soon(hc_machine *machine, uint8_t held)
{
    hc_set_buttons(machine, held);
    return hc_run_until(machine, hc_now(machine) + HC_TIME_PER_FRAME, HC_EVENT_LD_B_B);
}

static void only_a_falling_line_interrupts(void **state)
{
    (void)state;
    hc_machine *machine = snippet_machine(
        HC_MODEL_DMG, BYTES(SET(REG_P1, DPAD_ROW), SET(REG_IE, INTERRUPT_JOYPAD), SET(REG_IF, 0), HALT));
    assert_false(interrupts_soon(machine, HC_BUTTON_UP));
    assert_false(interrupts_soon(machine, 0));
    assert_false(interrupts_soon(machine, HC_BUTTON_B));
    assert_true(interrupts_soon(machine, HC_BUTTON_DOWN));
    hc_destroy(machine);
}

static void selecting_the_row_of_a_held_button_interrupts(void **state)
{
    (void)state;
    hc_machine *machine =
        snippet_machine(HC_MODEL_DMG, BYTES(SET(REG_P1, NO_ROW), SET(REG_IF, 0), SET(REG_P1, BUTTON_ROW),
                                            WAIT(8), LDH_A_FROM(REG_IF)));
    hc_set_buttons(machine, HC_BUTTON_A);
    assert_true(run_to_breakpoint(machine).a & INTERRUPT_JOYPAD);
    hc_destroy(machine);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_held_button_pulls_its_line_low_in_a_selected_row),
        cmocka_unit_test(only_a_falling_line_interrupts),
        cmocka_unit_test(selecting_the_row_of_a_held_button_interrupts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
