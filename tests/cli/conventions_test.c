/* The verdicts that `halfcarry test` finds with no configuration, and the reasons that it gives. */
#include "support/made_rom.h"
#include "support/tiny_games.h"
#include "verdict_roms.h"

#define PASSES "PASS t.gb [dmg]\n1 passed, 0 failed\n"

static void mooneye_speaks_through_the_registers(void **state)
{
    (void)state;
    write_mooneye_rom("t.gb", true);
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_mooneye_rom("t.gb", false);
    const char *output = failure_of("test t.gb");
    assert_contains(output, "FAIL t.gb [dmg]: at LD B,B, BCDEHL hold 42 42 42 42 42 42");
    assert_contains(output, "BC=4242 DE=4242 HL=4242");
    assert_contains(output, "\n0 passed, 1 failed\n");
    write_serial_rom("t.gb", "\x42\x42\x42\x42\x42\x42");
    assert_contains(failure_of("test t.gb"), "at LD B,B, BCDEHL hold 00 13 00 D8 01 4D");
}

static void gbmicrotest_and_docboy_speak_through_high_ram(void **state)
{
    (void)state;
    write_microtest_rom("t.gb", true);
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_microtest_rom("t.gb", false);
    assert_contains(failure_of("test t.gb"), "it got $12 and expected $34");
    write_docboy_rom("t.gb", true);
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_docboy_rom("t.gb", false);
    assert_contains(failure_of("test t.gb"), "it wrote $02, failure, to $FFF0");
}

static void a_variable_at_a_result_address_is_no_verdict(void **state)
{
    (void)state;
    static const uint8_t counting[] = {0x3C, 0xE0, 0x82, 0xE0, 0xF0, 0x18, 0xF9}; /* inc a; store it twice */
    write_rom("t.gb", ROM_ONLY, NO_RAM, CODE(counting));
    assert_contains(failure_of("test t.gb --limit 1"), "no verdict in 1 s");
}

static void blargg_speaks_through_the_link_port(void **state)
{
    (void)state;
    write_serial_rom("t.gb", "timing\n\nPassed\n");
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_serial_rom("t.gb", "Passed 2 of 3\nDAA \x1B[2J\nFailed #3\n");
    const char *output = failure_of("test t.gb");
    assert_contains(output, "it says \"Failed #3\"");
    assert_contains(output, "    | DAA \\x1B[2J\n");
}

static void blargg_speaks_through_cartridge_ram(void **state)
{
    (void)state;
    write_report_rom("t.gb", 0, "");
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_report_rom("t.gb", 3, "Length is wrong\n");
    const char *output = failure_of("test t.gb");
    assert_contains(output, "result code 3");
    assert_contains(output, "    | Length is wrong\n");
}

static void blargg_speaks_through_the_screen_alone(void **state)
{
    (void)state;
    write_screen_text_rom("t.gb", "Passed");
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_screen_text_rom("t.gb", "Failed");
    assert_contains(failure_of("test t.gb"), "it says \"Failed\"");
}

static void a_picture_beside_the_rom_is_its_reference(void **state)
{
    (void)state;
    write_rom("t.gb", ROM_ONLY, NO_RAM, CODE(grey_with_a_tone));
    write_picture("t.png", 0xAAAAAA, 0);
    assert_string_equal(output_of("test t.gb"), PASSES);
    write_picture("t.png", 0xAAAAAA, 7);
    const char *output = failure_of("test t.gb --pictures out");
    assert_contains(output, "7 pixels differ from ./t.png");
    assert_contains(output, "difference: out/t-dmg-");
}

static void a_verdict_outranks_a_cover_picture(void **state)
{
    (void)state;
    write_mooneye_rom("t.gb", true);
    write_text("t.png", "not even a picture");
    assert_string_equal(output_of("test t.gb"), PASSES);
}

static void no_verdict_is_a_failure_that_says_why(void **state)
{
    (void)state;
    static const uint8_t unused_opcode[] = {0xD3};
    write_busy_rom("t.gb");
    assert_contains(failure_of("test t.gb --limit 2"), "no verdict in 2 s of emulated time");
    write_serial_rom("t.gb", "Passedness");
    assert_contains(failure_of("test t.gb"), "no verdict: the CPU ended in a loop with no way out");
    write_rom("t.gb", ROM_ONLY, NO_RAM, CODE(unused_opcode));
    assert_contains(failure_of("test t.gb"), "no verdict: an unused opcode locked the CPU");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(mooneye_speaks_through_the_registers),
        scratch_test(gbmicrotest_and_docboy_speak_through_high_ram),
        scratch_test(a_variable_at_a_result_address_is_no_verdict),
        scratch_test(blargg_speaks_through_the_link_port),
        scratch_test(blargg_speaks_through_cartridge_ram),
        scratch_test(blargg_speaks_through_the_screen_alone),
        scratch_test(a_picture_beside_the_rom_is_its_reference),
        scratch_test(a_verdict_outranks_a_cover_picture),
        scratch_test(no_verdict_is_a_failure_that_says_why),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
