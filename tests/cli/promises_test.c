/* What docs/compatibility.md promises to scripts and of stored files. Add to these tests, but change none. */
#include <stdlib.h>

#include "support/made_rom.h"
#include "support/tiny_games.h"
#include "verdict_roms.h"

static void copy_version_1(void)
{
    setenv("VERSION_1", VERSION_1_FOLDER, 1);
    assert_int_equal(system("cp \"$VERSION_1\"/* ."), 0);
}

static void set_up_manifest(void)
{
    copy_version_1();
    make_folder("roms/suite");
    write_mooneye_rom("roms/suite/good.gb", true);
    write_mooneye_rom("roms/suite/broken.gb", false);
    write_mooneye_rom("roms/suite/draft_1.gb", false);
    write_busy_rom("roms/suite/slow.gb");
    write_microtest_rom("roms/micro.gb", true);
    write_serial_rom("roms/serial.gb", "level #2\ndone");
    write_rom("roms/pad.gb", ROM_ONLY, NO_RAM, CODE(reading_the_pad));
    write_text("roms/pad.sym", "00:FF80 hButtons\n");
    write_rom("roms/grey.gb", ROM_ONLY, NO_RAM, CODE(grey_with_a_tone));
    write_picture("roms/grey-dmg.png", 0x4A6A00, 0);
    write_picture("roms/near.png", 0xA2AAB2, 0);
}

/* The reasons after the names are prose. */
static void a_manifest_and_its_list_give_the_same_lines(void **state)
{
    (void)state;
    set_up_manifest();
    output_of("test manifest.ini >full.txt");
    assert_int_equal(system("sed -n 's/: .*//; /^[A-Z]* .*)$/p; $p' full.txt >lines"), 0);
    assert_string_equal(read_text("lines"), "KNOWN suite/broken.gb [dmg] (verdicts)\n"
                                            "KNOWN suite/broken.gb [mgb] (verdicts)\n"
                                            "PASS suite/good.gb [dmg] (verdicts)\n"
                                            "PASS suite/good.gb [mgb] (verdicts)\n"
                                            "SKIP suite/slow.gb [dmg] (verdicts)\n"
                                            "SKIP suite/slow.gb [mgb] (verdicts)\n"
                                            "PASS micro.gb [dmg] (convention)\n"
                                            "PASS serial.gb [dmg] (text)\n"
                                            "PASS pad.gb [dmg] (memory)\n"
                                            "PASS grey.gb [dmg] (screen)\n"
                                            "PASS grey.gb [dmg] (brightness)\n"
                                            "7 passed, 0 failed, 4 skipped\n");
    assert_string_equal(output_of("test manifest.ini --list --match memory"), "pad.gb [dmg] (memory)\n");
}

static void junit_has_the_same_elements_and_counts(void **state)
{
    (void)state;
    write_mooneye_rom("a.gb", true);
    write_mooneye_rom("b.gb", false);
    write_mooneye_rom("c.gb", false);
    write_text("d.gb", "");
    write_text("m.ini", "rom = *.gb\nknown-failure = c.gb\n");
    assert_int_equal(halfcarry("test m.ini --junit full.xml").status, 2);
    assert_int_equal(system("grep -o '<[^>]*>' full.xml | sed -E 's/(time|message)=\"[^\"]*\"/\\1/' >tags"),
                     0);
    assert_string_equal(
        read_text("tags"),
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        "<testsuites name=\"halfcarry\" tests=\"4\" failures=\"1\" errors=\"1\" skipped=\"1\" time>\n"
        "<testsuite name=\"m.ini\" tests=\"4\" failures=\"1\" errors=\"1\" skipped=\"1\" time>\n"
        "<testcase name=\"a.gb [dmg]\" classname=\"m.ini\" time/>\n"
        "<testcase name=\"b.gb [dmg]\" classname=\"m.ini\" time>\n<failure "
        "message>\n</failure>\n</testcase>\n"
        "<testcase name=\"c.gb [dmg]\" classname=\"m.ini\" time>\n<skipped "
        "message>\n</skipped>\n</testcase>\n"
        "<testcase name=\"d.gb [dmg]\" classname=\"m.ini\" time>\n<error message>\n</error>\n</testcase>\n"
        "</testsuite>\n</testsuites>\n");
}

static void an_input_script_holds_the_same_buttons(void **state)
{
    (void)state;
    copy_version_1();
    write_rom("pad.gb", ROM_ONLY, NO_RAM, CODE(reading_the_pad));
    assert_string_equal(output_of("run pad.gb --input input.txt --peek FF80 --frames 2"), "FF80: FF\n");
    assert_string_equal(output_of("run pad.gb --input input.txt --peek FF80 --frames 3"), "FF80: 08\n");
    assert_string_equal(output_of("run pad.gb --input input.txt --peek FF80 --frames 6"), "FF80: 00\n");
}

static void a_list_of_cheats_has_the_same_effect(void **state)
{
    (void)state;
    copy_version_1();
    static const uint8_t storing[] = {0x3E, 0x01, 0xE0, 0x80, 0x18, 0xFA}; /* ld a,1; ldh [$80],a; jr to ld */
    write_rom("game.gb", ROM_ONLY, NO_RAM, CODE(storing));
    assert_string_equal(output_of("run game.gb --cheats cheats.cht --frames 3 --peek FF80 --peek C000:2"),
                        "FF80: 42\nC000: 77 99\n");
}

/* No other emulator fixes these two layouts. */
static void an_mbc6_save_has_its_flash_after_its_ram(void **state)
{
    (void)state;
    enum { MBC6 = 0x20, RAM_SIZE = 0x8000, SAVE_SIZE = RAM_SIZE + 0x100000 + 256 + 256 };
    static const uint8_t showing_flash[] = {
        0x3E, 0x01, 0xEA, 0x00, 0x0C, /* ld a,1; ld [$0C00],a */
        0x3E, 0x08, 0xEA, 0x00, 0x28, /* ld a,8; ld [$2800],a */
        0x18, 0xFE,                   /* jr @ */
    };
    static uint8_t save[SAVE_SIZE];
    save[0] = 0x11;
    save[RAM_SIZE + 2 * 0x2000] = 0x22;
    save[SAVE_SIZE - 1] = 0x33;
    write_rom("game.gb", MBC6, RAM_32_KIB, CODE(showing_flash));
    write_bytes("game.sav", save, sizeof save);
    write_bytes("before.sav", save, sizeof save);
    assert_string_equal(output_of("run game.gb --save game.sav --frames 1 --peek A000 --peek 4000"),
                        "A000: 11\n4000: 22\n");
    assert_same_files("game.sav", "before.sav");
}

static void a_tama5_save_has_its_calendar_in_the_footer(void **state)
{
    (void)state;
    enum { TAMA5 = 0xFD, FOOTER = 32 + 48, WORD = 4, WORDS = 10 };
    /* Seconds, minutes, hours, day, month, year, weekday, years since a leap year, stopped, spare. */
    static const uint8_t before[WORDS] = {59, 59, 23, 31, 12, 97, 2, 1},
                         after[WORDS] = {0, 0, 0, 1, 1, 98, 3, 2};
    uint8_t save[FOOTER + 48] = {[0] = 0x11, [FOOTER - 1] = 0x02, [FOOTER + WORDS * WORD] = 100};
    for (size_t i = 0; i < WORDS; i++) {
        save[FOOTER + i * WORD] = before[i];
    }
    write_rom("game.gb", TAMA5, NO_RAM, CODE(grey_with_a_tone));
    write_bytes("game.sav", save, sizeof save);
    output_of("run game.gb --save game.sav --frames 0 --clock 101");

    for (size_t i = 0; i < WORDS; i++) {
        save[FOOTER + i * WORD] = after[i];
    }
    save[FOOTER + WORDS * WORD] = 101;
    write_bytes("expected.sav", save, sizeof save);
    assert_same_files("game.sav", "expected.sav");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_manifest_and_its_list_give_the_same_lines),
        scratch_test(junit_has_the_same_elements_and_counts),
        scratch_test(an_input_script_holds_the_same_buttons),
        scratch_test(a_list_of_cheats_has_the_same_effect),
        scratch_test(an_mbc6_save_has_its_flash_after_its_ram),
        scratch_test(a_tama5_save_has_its_calendar_in_the_footer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
