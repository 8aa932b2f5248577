#include "formats/text.h"
#include "support/test.h"

/* A string literal and its size, zero bytes included. */
#define BYTES(literal) literal, sizeof(literal) - 1

static void assert_two_lines(const char *bytes, size_t size, const char *first, const char *second)
{
    TextReader reader;
    TextProblem problem;
    assert_true(text_open(&reader, bytes, size, "#", &problem));
    assert_string_equal(text_next_line(&reader), first);
    assert_string_equal(text_next_line(&reader), second);
    assert_null(text_next_line(&reader));
    text_close(&reader);
}

static void every_encoding_and_line_end_gives_the_same_lines(void **state)
{
    (void)state;
    assert_two_lines(BYTES("x\n\xC3\xA9"), "x", "é");
    assert_two_lines(BYTES("\xEF\xBB\xBFx\r\n\xC3\xA9\r\n\x1A"), "x", "é");
    assert_two_lines(BYTES("x\r\xC3\xA9\r"), "x", "é");
    assert_two_lines(BYTES("\xFF\xFEx\0\r\0\n\0\xE9\0"), "x", "é");
    assert_two_lines(BYTES("\xFE\xFF\0x\0\n\0\xE9"), "x", "é");
    assert_two_lines(BYTES("x\0\n\0\xE9\0"), "x", "é");
    assert_two_lines(BYTES("\0x\0\n\0\xE9"), "x", "é");
}

static void surrogates_are_joined_or_replaced(void **state)
{
    (void)state;
    assert_two_lines(BYTES("\xFF\xFE\x3C\xD8\xAE\xDF\n\0\x3C\xD8"), "\xF0\x9F\x8E\xAE", "\xEF\xBF\xBD");
}

static void a_comment_begins_only_after_a_blank(void **state)
{
    (void)state;
    assert_two_lines(BYTES("# all\n\t one # rest\n \ntrack#2\xC2\xA0\n"), "one", "track#2");
}

static void skipped_lines_are_counted(void **state)
{
    (void)state;
    TextReader reader;
    TextProblem problem;
    assert_true(text_open(&reader, BYTES("\r\n# x\r\n\nlast"), "#", &problem));
    assert_string_equal(text_next_line(&reader), "last");
    assert_int_equal(reader.line, 4);
    text_close(&reader);
}

static void binary_data_is_refused(void **state)
{
    (void)state;
    TextReader reader;
    TextProblem problem;
    assert_false(text_open(&reader, BYTES("xyz\0xyz"), "", &problem));
    assert_string_equal(problem.cause, "is not text in UTF-8 or UTF-16");
    assert_false(text_open(&reader, BYTES("\xFF\xFEx\0y"), "", &problem));
}

static void words_are_split_at_any_blank(void **state)
{
    (void)state;
    char line[] = " one\t two\xE3\x80\x80three";
    char *rest = line;
    assert_string_equal(text_next_word(&rest), "one");
    assert_string_equal(text_next_word(&rest), "two");
    assert_string_equal(rest, "three");
    assert_string_equal(text_next_word(&rest), "three");
    assert_null(text_next_word(&rest));
}

static void numbers_are_whole_and_within_their_limit(void **state)
{
    (void)state;
    uint64_t value = 0;
    assert_true(text_to_decimal("18446744073709551615", UINT64_MAX, &value));
    assert_int_equal(value, UINT64_MAX);
    assert_false(text_to_decimal("18446744073709551616", UINT64_MAX, &value));
    assert_true(text_to_decimal("010", 10, &value));
    assert_int_equal(value, 10);
    assert_false(text_to_decimal("7", 5, &value));
    for (const char *const *bad = (const char *const[]){"", "-1", "+1", " 1", "1 ", "1.0", "a", NULL}; *bad;
         bad++) {
        assert_false(text_to_decimal(*bad, UINT64_MAX, &value));
    }
    for (const char *const *good = (const char *const[]){"fF", "$FF", "0xff", "0X00FF", NULL}; *good;
         good++) {
        assert_true(text_to_hex(*good, 255, &value));
        assert_int_equal(value, 255);
    }
    assert_false(text_to_hex("100", 255, &value));
    assert_false(text_to_hex("$", 255, &value));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_gives_the_same_lines),
        cmocka_unit_test(surrogates_are_joined_or_replaced),
        cmocka_unit_test(a_comment_begins_only_after_a_blank),
        cmocka_unit_test(skipped_lines_are_counted),
        cmocka_unit_test(binary_data_is_refused),
        cmocka_unit_test(words_are_split_at_any_blank),
        cmocka_unit_test(numbers_are_whole_and_within_their_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
