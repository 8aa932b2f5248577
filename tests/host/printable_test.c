#include <string.h>

#include "host/error.h"
#include "host/printable.h"
#include "support/test.h"

static void assert_shown(const char *text, size_t capacity, const char *expected)
{
    char shown[64];
    assert_string_equal(make_printable(shown, capacity, text, strlen(text)), expected);
}

static void any_script_passes(void **state)
{
    (void)state;
    assert_shown("Pokémon ポケモン", 64, "Pokémon ポケモン");
}

static void what_could_act_on_a_terminal_is_escaped(void **state)
{
    (void)state;
    assert_shown("\x1B[2J\n", 64, "\\x1B[2J\\x0A");
    assert_shown("\xC2\x9B", 64, "\\xC2\\x9B");
    static const char right_to_left_override[] = {'\xE2', '\x80', '\xAE', 0};
    assert_shown(right_to_left_override, 64, "\\xE2\\x80\\xAE");
}

static void malformed_utf8_is_escaped(void **state)
{
    (void)state;
    assert_shown("\xC0\xAF", 64, "\\xC0\\xAF");
    assert_shown("\xED\xA0\x80", 64, "\\xED\\xA0\\x80");
    assert_shown("x\xE3\x83", 64, "x\\xE3\\x83");
}

static void a_cut_falls_between_characters(void **state)
{
    (void)state;
    assert_shown("xé", 3, "x");
    assert_shown("x\n", 5, "x");
}

static void a_long_file_name_leaves_room_for_the_cause(void **state)
{
    (void)state;
    char name[4000] = {0};
    memset(name, 'x', sizeof name - 1);
    Error error;
    error_set_text(&error, name, &(TextProblem){7, "is wrong"});
    assert_string_equal(strchr(error.message, ':'), ":7: is wrong");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_script_passes),
        cmocka_unit_test(what_could_act_on_a_terminal_is_escaped),
        cmocka_unit_test(malformed_utf8_is_escaped),
        cmocka_unit_test(a_cut_falls_between_characters),
        cmocka_unit_test(a_long_file_name_leaves_room_for_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
