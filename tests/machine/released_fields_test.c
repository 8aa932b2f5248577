/* A field that is renamed, resized or dropped would spoil the states that users have. So each one that was
 * ever stored is a line of released_fields.txt: its name, the size of an element and their number. */
#include <stdlib.h>
#include <string.h>

#include "machine/stored_fields.h"
#include "support/made_rom.h"
#include "support/test.h"

enum { MOST_TEXT = 1 << 16, LONGEST_LINE = 512, MBC3_WITH_ALL = 0x10 };

/* Lines, with a newline before the first too. */
static char released[MOST_TEXT] = "\n", stored[MOST_TEXT] = "\n";

static void list_fields(const uint8_t *rom, size_t rom_size, hc_options options)
{
    hc_machine *machine;
    assert_int_equal(hc_create(rom, rom_size, &options, &machine), HC_OK);
    size_t size = hc_state_size(machine);
    uint8_t *state = malloc(size);
    hc_save_state(machine, state);
    for (StoredField field = {0}; next_stored_field(state, size, &field);) {
        char line[LONGEST_LINE];
        snprintf(line, sizeof line, "\n%s %zu %zu\n", field.name, field.element_size, field.count);
        if (!strstr(stored, line)) {
            snprintf(strchr(stored, '\0'), sizeof stored - strlen(stored), "%s", line + 1);
        }
    }
    free(state);
    hc_destroy(machine);
}

static int list_both(void **state)
{
    (void)state;
    uint8_t *rom = made_rom(MBC3_WITH_ALL, 32 * KIB, RAM_8_KIB);
    rom[HEADER_SGB_FLAG] = 3;
    rom[HEADER_OLD_LICENSEE] = 0x33;
    for (hc_model model = HC_MODEL_DMG0; hc_model_name(model); model++) {
        list_fields(rom, 32 * KIB, (hc_options){.model = model});
    }
    for (hc_mapper mapper = HC_MAPPER_NONE; hc_mapper_name(mapper); mapper++) {
        list_fields(rom, 32 * KIB, (hc_options){.mapper = mapper});
    }
    free(rom);
    FILE *file = fopen(RELEASED_FIELDS, "r");
    assert_non_null(file);
    assert_in_range(fread(released + 1, 1, sizeof released - 2, file), 1, sizeof released - 3);
    return fclose(file);
}

static size_t count_missing(const char *lines, const char *from)
{
    size_t missing = 0;
    for (const char *end; (end = strchr(lines + 1, '\n')); lines = end) {
        char line[LONGEST_LINE];
        snprintf(line, sizeof line, "%.*s", (int)(end + 1 - lines), lines);
        if (!strstr(from, line)) {
            print_message("%s", line + 1);
            missing++;
        }
    }
    return missing;
}

static void each_released_field_is_still_stored(void **state)
{
    (void)state;
    assert_int_equal(count_missing(released, stored), 0);
}

static void each_stored_field_is_on_the_list(void **state)
{
    (void)state;
    assert_int_equal(count_missing(stored, released), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_released_field_is_still_stored),
        cmocka_unit_test(each_stored_field_is_on_the_list),
    };
    return cmocka_run_group_tests(tests, list_both, NULL);
}
