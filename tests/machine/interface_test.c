/* What a program that was built against halfcarry.h has compiled into it. None of it may change. */
#include "halfcarry.h"
#include "support/test.h"

static void values_keep_their_numbers(void **state)
{
    (void)state;
    assert_int_equal(HC_ERROR_STATE_OF_OTHER_MODEL, 10);
    assert_int_equal(HC_MODEL_AGB, 10);
    assert_int_equal(HC_MAPPER_M161, 16);
    assert_int_equal(HC_ODD_HEADER_CUT, 0x200);
    assert_int_equal(HC_EVENT_HOOK, 0x20);
}

/* Each with the last member that the first release had. */
#define assert_layout(type, size, member, offset)                                                            \
    (assert_int_equal(sizeof(type), size), assert_int_equal(offsetof(type, member), offset))

static void structures_keep_their_layout(void **state)
{
    (void)state;
    assert_layout(hc_clock, 32, latched, 5);
    assert_layout(hc_cheat, 12, bank, 5);
    assert_layout(hc_registers, 12, pc, 10);
    if (sizeof(void *) == 8) {
        assert_layout(hc_cartridge, 96, oddities, 56);
        assert_layout(hc_options, 64, mapper, 24);
        assert_layout(hc_print, 40, feed_after, 16);
        assert_layout(hc_hooks, 64, written_pages, 24);
    }
}

static void an_option_of_a_later_version_is_refused(void **state)
{
    (void)state;
    static const uint8_t rom[0x8000];
    const hc_options later[] = {
        {.model = (hc_model)99}, {.mapper = (hc_mapper)99}, {.reserved = {0, 0, 0, 1}}};
    for (size_t i = 0; i < 3; i++) {
        hc_machine *machine;
        assert_int_equal(hc_create(rom, sizeof rom, &later[i], &machine), HC_ERROR_BAD_OPTION);
        assert_null(machine);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(values_keep_their_numbers),
        cmocka_unit_test(structures_keep_their_layout),
        cmocka_unit_test(an_option_of_a_later_version_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
