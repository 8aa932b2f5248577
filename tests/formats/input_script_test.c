#include <string.h>

#include "formats/input_script.h"
#include "halfcarry.h"
#include "support/scratch.h"

static void assert_refused(const char *text, unsigned line, const char *cause)
{
    InputScript script;
    TextProblem problem;
    assert_false(input_script_parse(text, strlen(text), &script, &problem));
    assert_int_equal(problem.line, line);
    assert_contains(problem.cause, cause);
}

static void each_line_says_what_is_held(void **state)
{
    (void)state;
    static const char text[] = "# title\n240 START\r\n300\ta + right ; jump\n\n306 -\n"
                               "306 a+b+select+start+up+down+left+right";
    static const InputChange expected[] = {
        {240, HC_BUTTON_START}, {300, HC_BUTTON_A | HC_BUTTON_RIGHT}, {306, 0}, {306, 0xFF}};
    InputScript script;
    TextProblem problem;
    assert_true(input_script_parse(text, strlen(text), &script, &problem));
    assert_int_equal(script.count, 4);
    for (size_t i = 0; i < 4; i++) {
        assert_int_equal(script.changes[i].frame, expected[i].frame);
        assert_int_equal(script.changes[i].held, expected[i].held);
    }
    input_script_free(&script);
}

static void an_empty_script_presses_nothing(void **state)
{
    (void)state;
    InputScript script;
    TextProblem problem;
    assert_true(input_script_parse("", 0, &script, &problem));
    assert_int_equal(script.count, 0);
    input_script_free(&script);
}

static void a_bad_line_is_named_with_its_cause(void **state)
{
    (void)state;
    assert_refused("1 a\n\n2 jump", 3, "'jump' is not a button");
    assert_refused("1 a+", 1, "'' is not a button");
    assert_refused("1 a b", 1, "'a b' is not a button");
    assert_refused("start 1", 1, "'start' is not a frame number");
    assert_refused("# new\nversion = 2\n1 turbo", 2, "version 2 needs a newer Halfcarry");
    assert_refused("version 1", 1, "expected version = 1");
    assert_refused("1 a\nversion = 1", 2, "'version' is not a frame number");
    assert_refused("5", 1, "buttons are missing");
    assert_refused("9 a\n8 b", 2, "frame 8 follows frame 9");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_line_says_what_is_held),
        cmocka_unit_test(an_empty_script_presses_nothing),
        cmocka_unit_test(a_bad_line_is_named_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
