#include <sys/stat.h>

#include "formats/battery_save.h"
#include "host/battery_file.h"
#include "host/rom_file.h"
#include "support/made_rom.h"
#include "support/scratch.h"
#include "support/tiny_games.h"

enum { NOON = 1700000000, MINUTES = 1, HOURS = 2 };

static hc_machine *machine;
static BatteryFile battery;
static Error error;

static int switch_off(void **state)
{
    battery_file_free(&battery);
    hc_destroy(machine);
    machine = NULL;
    return state ? leave_scratch_folder(state) : 0;
}

#define battery_test(test) cmocka_unit_test_setup_teardown(test, enter_scratch_folder, switch_off)

static bool switch_on(uint8_t type, int64_t unix_time)
{
    switch_off(NULL);
    write_rom("game.gb", type, RAM_8_KIB, CODE(counting_starts));
    machine = machine_from_file("game.gb", &(MachineSetup){0}, &error);
    assert_non_null(machine);
    return battery_file_load(&battery, "game.sav", machine, unix_time, &error);
}

static void run_for(hc_time time)
{
    hc_set_drawing(machine, false);
    hc_run_until(machine, hc_now(machine) + time, 0);
}

static void save(int64_t unix_time)
{
    assert_true(battery_file_write(&battery, machine, unix_time, &error));
    assert_false(battery_file_changed(&battery, machine));
}

static uint8_t clock_register(unsigned index)
{
    hc_clock clock;
    assert_true(hc_get_clock(machine, &clock));
    return clock.live[index];
}

static void a_write_by_the_game_is_a_change_and_is_kept(void **state)
{
    (void)state;
    for (uint8_t starts = 0; starts < 2; starts++) {
        assert_true(switch_on(MBC1_WITH_BATTERY, NOON));
        assert_false(battery_file_changed(&battery, machine));
        run_for(HC_TIME_PER_FRAME);
        assert_true(battery_file_changed(&battery, machine));
        save(NOON);
        assert_int_equal(read_bytes("game.sav").data[0], starts);
    }
}

static void with_no_battery_there_is_no_file(void **state)
{
    (void)state;
    assert_true(switch_on(0x02, NOON));
    run_for(HC_TIME_PER_FRAME);
    save(NOON);
    assert_false(file_exists("game.sav"));
}

static void the_clock_runs_while_the_game_is_off_but_never_back(void **state)
{
    (void)state;
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON));
    save(NOON);
    assert_int_equal(read_bytes("game.sav").size, 8 * KIB + CLOCK_FOOTER_SIZE);

    assert_true(switch_on(MBC3_WITH_CLOCK, NOON + 2 * 3600 + 60));
    assert_int_equal(clock_register(HOURS), 2);
    assert_int_equal(clock_register(MINUTES), 1);

    assert_true(switch_on(MBC3_WITH_CLOCK, NOON - 3600));
    assert_int_equal(clock_register(HOURS), 0);

    assert_true(switch_on(MBC3_WITH_CLOCK, BATTERY_NO_TIME_PASSED));
    assert_int_equal(clock_register(HOURS), 0);
    assert_int_equal(battery.loaded_at, NOON);
}

static void setting_the_clock_is_a_change_and_ticking_is_none(void **state)
{
    (void)state;
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON));
    assert_true(battery_file_changed(&battery, machine));
    run_for(HC_TIME_PER_FRAME);
    save(NOON);
    run_for(3 * HC_TIME_PER_SECOND);
    assert_false(battery_file_changed(&battery, machine));
    hc_set_clock(machine, &(hc_clock){.live = {[HOURS] = 9}});
    assert_true(battery_file_changed(&battery, machine));
}

static void a_save_that_does_not_fit_is_backed_up_once(void **state)
{
    (void)state;
    write_text("game.sav", "another game's");
    write_text("game.sav.bak", "older");
    assert_true(switch_on(MBC1_WITH_BATTERY, NOON));
    assert_int_equal(count_files(), 3);
    save(NOON);
    save(NOON);
    assert_string_equal(read_text("game.sav.bak"), "older");
    assert_string_equal(read_text("game.sav.bak2"), "another game's");
    assert_memory_equal(read_bytes("game.sav").data, "another game's\xFF", 15);
    assert_int_equal(count_files(), 4);
}

static void a_save_that_cannot_be_read_is_never_written(void **state)
{
    (void)state;
    assert_int_equal(mkdir("game.sav", 0700), 0);
    assert_false(switch_on(MBC1_WITH_BATTERY, NOON));
    assert_string_equal(error.message, "game.sav: is a folder, not a file");
    run_for(HC_TIME_PER_FRAME);
    save(NOON);
    assert_int_equal(file_kind("game.sav"), FILE_FOLDER);
}

static void a_failed_write_stays_a_change(void **state)
{
    (void)state;
    assert_true(switch_on(MBC1_WITH_BATTERY, NOON));
    run_for(HC_TIME_PER_FRAME);
    assert_int_equal(mkdir("game.sav", 0700), 0);
    assert_false(battery_file_write(&battery, machine, NOON, &error));
    assert_contains(error.message, "game.sav: cannot be written");
    assert_true(battery_file_changed(&battery, machine));
}

static void a_host_that_had_lost_the_date_adds_no_decades(void **state)
{
    (void)state;
    assert_true(switch_on(MBC3_WITH_CLOCK, 60));
    save(60);
    assert_true(switch_on(MBC3_WITH_CLOCK, 180));
    assert_int_equal(clock_register(MINUTES), 2);
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON));
    assert_int_equal(clock_register(MINUTES), 0);
    assert_int_equal(clock_register(HOURS), 0);
}

static void a_clock_file_serves_a_save_with_no_footer(void **state)
{
    (void)state;
    /* Each says 3:04:05 at NOON. */
    static const uint8_t gambatte[22] = {0, 0, 0, 0, 0x65, 0x53, 0xF1, 0x00, 0, 0, 3, 4, 5};
    static const uint8_t mesen[13] = {5, 4, 3, 0, 0, 0, 0, 0x01, 0x8B, 0xCF, 0xE5, 0x68, 0x00};
    static const uint8_t ram[8 * KIB] = {42};
    write_bytes("game.sav", ram, sizeof ram);
    write_text("game.rtc", "thirteen odd.");
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON));
    assert_int_equal(hc_cartridge_ram(machine, NULL)[0], 42);
    assert_int_equal(clock_register(MINUTES), 0);
    for (int form = 0; form < 2; form++) {
        write_bytes("game.rtc", form ? mesen : gambatte, form ? sizeof mesen : sizeof gambatte);
        assert_true(switch_on(MBC3_WITH_CLOCK, NOON + 120));
        assert_int_equal(clock_register(HOURS), 3);
        assert_int_equal(clock_register(MINUTES), 6);
    }
    hc_advance_clock(machine, 60);
    save(NOON + 120);
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON + 120));
    assert_int_equal(clock_register(MINUTES), 7);
    assert_memory_equal(read_bytes("game.rtc").data, mesen, sizeof mesen);
}

static void a_clock_file_may_hold_only_the_time_of_its_start(void **state)
{
    (void)state;
    static const uint8_t three_hours_before_noon[8] = {0xD0, 0xC6, 0x53, 0x65};
    static const uint8_t ram[8 * KIB] = {42};
    write_bytes("game.sav", ram, sizeof ram);
    write_bytes("game.rtc", three_hours_before_noon, sizeof three_hours_before_noon);
    assert_true(switch_on(MBC3_WITH_CLOCK, NOON + 120));
    assert_int_equal(clock_register(HOURS), 3);
    assert_int_equal(clock_register(MINUTES), 2);
}

static void the_first_save_of_unknown_byte_order_is_backed_up(void **state)
{
    (void)state;
    enum { MBC7 = 0x22 };
    write_bytes("game.sav", (uint8_t[256]){1, 2}, 256);
    for (int start = 0; start < 2; start++) {
        assert_true(switch_on(MBC7, NOON));
        hc_cartridge_ram(machine, NULL)[0]++;
        save(NOON);
    }
    assert_int_equal(read_bytes("game.sav.bak").data[0], 1);
    assert_int_equal(count_files(), 3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        battery_test(a_write_by_the_game_is_a_change_and_is_kept),
        battery_test(with_no_battery_there_is_no_file),
        battery_test(the_clock_runs_while_the_game_is_off_but_never_back),
        battery_test(setting_the_clock_is_a_change_and_ticking_is_none),
        battery_test(a_save_that_does_not_fit_is_backed_up_once),
        battery_test(a_save_that_cannot_be_read_is_never_written),
        battery_test(a_host_that_had_lost_the_date_adds_no_decades),
        battery_test(a_clock_file_serves_a_save_with_no_footer),
        battery_test(a_clock_file_may_hold_only_the_time_of_its_start),
        battery_test(the_first_save_of_unknown_byte_order_is_backed_up),
        battery_test(a_failed_write_stays_a_change),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
