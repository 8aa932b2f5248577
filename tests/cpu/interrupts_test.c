/* What lies between instructions: interrupts, HALT, STOP and locking up. */
#include "support/snippet.h"

enum { STAT_VECTOR = 0x48, TIMER_VECTOR = 0x50, VBLANK_VECTOR = 0x40 };

/* Leaves B at 0. */
#define REQUEST(interrupts) SET(REG_IE, interrupts), LDH_A_TO(REG_IF), LD_B(0)
enum { AFTER_REQUEST = SNIPPET_START + 8 };

static void ei_takes_effect_after_the_next_instruction(void **state)
{
    hc_model model = *(hc_model *)*state;
    hc_registers registers = run_snippet(model, BYTES(REQUEST(INTERRUPT_TIMER), EI, INC_B, INC_B));
    assert_int_equal(registers.pc, TIMER_VECTOR);
    assert_int_equal(registers.b, 1);
    assert_int_equal(run_snippet(model, BYTES(REQUEST(INTERRUPT_TIMER), EI, EI, INC_B)).b, 0);
    assert_int_equal(run_snippet(model, BYTES(REQUEST(INTERRUPT_TIMER), EI, DI, INC_B, INC_B)).b, 2);
}

static void reti_takes_effect_at_once(void **state)
{
    hc_registers registers = run_snippet(
        *(hc_model *)*state, BYTES(REQUEST(INTERRUPT_TIMER), CALL(AFTER_REQUEST + 4), INC_B, RETI));
    assert_int_equal(registers.pc, TIMER_VECTOR);
    assert_int_equal(registers.b, 0);
}

static void dispatch_serves_the_lowest_bit_in_five_cycles(void **state)
{
    hc_machine *machine =
        snippet_machine(*(hc_model *)*state, BYTES(REQUEST(INTERRUPT_STAT | INTERRUPT_SERIAL), EI, LD_B_B));
    run_to_breakpoint(machine);
    hc_time before = hc_now(machine);
    assert_int_equal(run_to_breakpoint(machine).pc, STAT_VECTOR);
    assert_int_equal(hc_now(machine) - before, (5 + 1) * M_CYCLE);
    assert_int_equal(top_of_stack(machine), AFTER_REQUEST + 2);
    assert_int_equal(hc_peek(machine, REG_IF) & INTERRUPT_ALL, INTERRUPT_SERIAL);
    hc_destroy(machine);
}

/* PC's high byte, 1, lands on IE and leaves only the vertical blank enabled. */
static void a_push_onto_ie_cancels_or_redirects_the_dispatch(void **state)
{
    hc_model model = *(hc_model *)*state;
    hc_machine *machine = snippet_machine(model, BYTES(REQUEST(INTERRUPT_TIMER), LD_SP(0), EI, NOP));
    assert_int_equal(run_to_breakpoint(machine).pc, 0);
    assert_int_equal(hc_peek(machine, REG_IF) & INTERRUPT_ALL, INTERRUPT_TIMER);
    hc_destroy(machine);
    assert_int_equal(
        run_snippet(model, BYTES(SET(REG_IE, INTERRUPT_TIMER),
                                 SET(REG_IF, INTERRUPT_TIMER | INTERRUPT_VBLANK), LD_SP(0), EI, NOP))
            .pc,
        VBLANK_VECTOR);
    assert_int_equal(run_snippet(model, BYTES(REQUEST(INTERRUPT_STAT), LD_SP(1), EI, NOP)).pc, STAT_VECTOR);
}

static void halt_with_an_interrupt_pending_reads_the_next_byte_twice(void **state)
{
    hc_model model = *(hc_model *)*state;
    assert_int_equal(run_snippet(model, BYTES(REQUEST(INTERRUPT_TIMER), HALT, INC_B)).b, 2);

    hc_machine *machine = snippet_machine(model, BYTES(REQUEST(INTERRUPT_TIMER), EI, HALT));
    assert_int_equal(run_to_breakpoint(machine).pc, TIMER_VECTOR);
    assert_int_equal(hc_peek(machine, top_of_stack(machine)), HALT);
    hc_destroy(machine);
}

static void halt_without_ime_wakes_and_goes_on(void **state)
{
    hc_registers registers =
        run_snippet(*(hc_model *)*state, BYTES(WAIT(200), REQUEST(0), SET(REG_IE, INTERRUPT_VBLANK), HALT,
                                               INC_B, LDH_A_FROM(REG_LY)));
    assert_int_equal(registers.b, 1);
    assert_int_equal(registers.a, HC_SCREEN_HEIGHT);
}

static void stop_waits_for_a_button_and_loses_the_next_byte(void **state)
{
    hc_machine *machine =
        snippet_machine(*(hc_model *)*state, BYTES(REQUEST(0), SET(REG_P1, 0x10), STOP, INC_B, INC_B));
    assert_int_equal(hc_run_until(machine, 3 * HC_TIME_PER_FRAME, HC_EVENT_LD_B_B), 0);
    assert_int_equal(hc_peek(machine, REG_DIV), 0);
    hc_set_buttons(machine, HC_BUTTON_START);
    assert_int_equal(run_to_breakpoint(machine).b, 1);
    hc_destroy(machine);
}

static void stop_switches_the_speed_when_key1_asks(void **state)
{
    (void)state;
    hc_machine *machine = snippet_machine(
        HC_MODEL_CGB, BYTES(REQUEST(0), SET(REG_KEY1, 1), STOP, NOP, LD_B_B, WAIT(10), LDH_A_FROM(REG_KEY1)));
    run_to_breakpoint(machine);
    hc_time before = hc_now(machine);
    assert_int_equal(run_to_breakpoint(machine).a, 0xFE);
    assert_int_equal(hc_now(machine) - before, (41 + 3 + 1) * M_CYCLE / 2);
    hc_destroy(machine);
}

static void a_locked_cpu_takes_no_interrupt_while_frames_go_on(void **state)
{
    hc_machine *machine =
        snippet_machine(*(hc_model *)*state, BYTES(REQUEST(0), SET(REG_IE, INTERRUPT_ALL), EI, 0xDD));
    assert_int_equal(hc_run_until(machine, HC_TIME_PER_FRAME, HC_EVENT_LOCKED), HC_EVENT_LOCKED);
    for (int i = 0; i < 3; i++) {
        assert_int_equal(hc_run_until(machine, HC_TIME_PER_SECOND, HC_EVENT_FRAME | HC_EVENT_LD_B_B),
                         HC_EVENT_FRAME);
    }
    hc_destroy(machine);
}

int main(void)
{
    static hc_model models[] = {HC_MODEL_DMG, HC_MODEL_CGB};
    int failures = 0;
    for (hc_model *model = models; model < models + 2; model++) {
        const struct CMUnitTest tests[] = {
            cmocka_unit_test_prestate(ei_takes_effect_after_the_next_instruction, model),
            cmocka_unit_test_prestate(reti_takes_effect_at_once, model),
            cmocka_unit_test_prestate(dispatch_serves_the_lowest_bit_in_five_cycles, model),
            cmocka_unit_test_prestate(a_push_onto_ie_cancels_or_redirects_the_dispatch, model),
            cmocka_unit_test_prestate(halt_with_an_interrupt_pending_reads_the_next_byte_twice, model),
            cmocka_unit_test_prestate(halt_without_ime_wakes_and_goes_on, model),
            cmocka_unit_test_prestate(stop_waits_for_a_button_and_loses_the_next_byte, model),
            cmocka_unit_test_prestate(a_locked_cpu_takes_no_interrupt_while_frames_go_on, model),
            cmocka_unit_test(stop_switches_the_speed_when_key1_asks),
        };
        failures += cmocka_run_group_tests_name(hc_model_name(*model), tests, NULL, NULL);
    }
    return failures;
}
