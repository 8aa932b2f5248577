/* The foreign state here is laid out from the specification's tables, with none of the product's code. */
#include "base/little_endian.h"
#include "formats/state_image.h"
#include "machine/machine.h"
#include "support/made_rom.h"
#include "support/scratch.h"

#include <stdlib.h>
#include <string.h>

enum { MBC3_CLOCK_RAM = 0x10, PICTURE_SIZE = HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT * 4 };
enum {
    WRAM_SIZE = 0x3000,
    CORE_AT = WRAM_SIZE + 8 + 5 + 8,
    IO_AT = CORE_AT + 0x18,
    MBC_AT = CORE_AT + 0xD0 + 8
};

static void add_block(Buffer *file, const char *tag, const void *bytes, uint8_t size)
{
    buffer_append(file, tag, 4);
    buffer_append(file, (uint8_t[]){size, 0, 0, 0}, 4);
    buffer_append(file, bytes, size);
}

static Buffer foreign_state(void)
{
    uint8_t wram[WRAM_SIZE] = {[0] = 0x18, [1] = 0xFE /* jr to itself */, [0x2005] = 0x77};
    uint8_t core[0xD0] = {1,    0,    1,    0,    'C',
                          ' ',  ' ',  ' ',  0x00, 0xC0,
                          0xB0, 0x12, 0x34, 0x56, 0x78,
                          0x9A, 0xBC, 0xDE, 0xF0, 0xDF,
                          0,    0x05, 0,    0,    [0x99] = WRAM_SIZE >> 8};
    static const uint8_t io[][2] = {{0x02, 0x81}, {0x04, 0xAB}, {0x05, 0x40}, {0x0F, 0x04},
                                    {0x12, 0xF0}, {0x14, 0x87}, {0x26, 0x81}, {0x40, 0x91},
                                    {0x41, 0x80}, {0x44, 77},   {0x46, 0xC0}, {0x4C, 0x80},
                                    {0x4D, 0x80}, {0x50, 1},    {0x55, 0x10}, {0x70, 2}};
    for (size_t i = 0; i < sizeof io / sizeof *io; i++) {
        core[0x18 + io[i][0]] = io[i][1];
    }
    Buffer file = {0};
    buffer_append(&file, wram, sizeof wram);
    add_block(&file, "NEW!", "later", 5);
    add_block(&file, "CORE", core, sizeof core);
    add_block(&file, "MBC ", (uint8_t[]){0x00, 0x20, 3, 0x00, 0x20, 5}, 6);
    add_block(&file, "RTC ", (uint8_t[0x30]){[0] = 7, [1] = 0xCC /* padding */, [4] = 8, [8] = 9}, 0x30);
    add_block(&file, "HUC3", (uint8_t[0x11]){[8] = 33}, 0x11); /* not this cartridge's clock */
    add_block(&file, "END ", "", 0);
    buffer_append(&file, (uint8_t[]){0, WRAM_SIZE >> 8, 0, 0, 'B', 'E', 'S', 'S'}, 8);
    return file;
}

static hc_machine *clock_cartridge(hc_model model)
{
    hc_machine *machine;
    uint8_t *rom = made_rom(MBC3_CLOCK_RAM, 128 * KIB, RAM_8_KIB);
    assert_int_equal(hc_create(rom, 128 * KIB, &(hc_options){.model = model}, &machine), HC_OK);
    free(rom);
    return machine;
}

static void a_foreign_state_loads_and_starts_nothing(void **state)
{
    (void)state;
    hc_machine *machine = clock_cartridge(HC_MODEL_CGB);
    Buffer file = foreign_state();
    assert_int_equal(state_image_decode(machine, file.data, file.size), HC_OK);
    hc_registers registers = hc_get_registers(machine);
    assert_memory_equal(&registers,
                        (&(hc_registers){0x12, 0xB0, 0x56, 0x34, 0x9A, 0x78, 0xDE, 0xBC, 0xDFF0, 0xC000}),
                        sizeof registers);
    static const uint16_t expected[][2] = {{0xD005, 0x77}, {0xFF04, 0xAB}, {0xFF05, 0x40}, {0xFF0F, 0xE4},
                                           {0xFF44, 77},   {0xFF4D, 0xFE}, {0xFFFF, 0x05}, {0xFF12, 0xF0}};
    for (size_t i = 0; i < sizeof expected / sizeof *expected; i++) {
        assert_int_equal(hc_peek(machine, expected[i][0]), expected[i][1]);
    }
    assert_int_equal(hc_bank_at(machine, 0x4000), 5);
    hc_clock clock;
    assert_true(hc_get_clock(machine, &clock));
    assert_memory_equal(clock.live, "\7\10\11", 3);

    assert_int_equal(hc_run_until(machine, hc_now(machine) + HC_TIME_PER_FRAME, HC_EVENT_SERIAL), 0);
    assert_int_equal(hc_peek(machine, 0xFF26), 0xF0);
    assert_int_equal(hc_peek(machine, 0xFE00), 0);
    assert_int_equal(hc_peek(machine, 0x8000), 0);
    assert_int_equal(hc_peek(machine, 0xFF0F) & 0x08, 0);
    buffer_free(&file);
    hc_destroy(machine);
}

static void zeros_after_the_footer_are_passed_over(void **state)
{
    (void)state;
    static const uint8_t padding[1000];
    hc_machine *machine = clock_cartridge(HC_MODEL_CGB);
    Buffer file = foreign_state();
    buffer_append(&file, padding, sizeof padding);
    assert_int_equal(state_image_decode(machine, file.data, file.size), HC_OK);
    assert_int_equal(hc_get_registers(machine).pc, 0xC000);
    assert_int_equal(state_image_decode(machine, padding, sizeof padding), HC_ERROR_NOT_A_STATE);
    buffer_free(&file);
    hc_destroy(machine);
}

static void assert_refusal(hc_machine *machine, const Buffer *file, size_t at, uint8_t value,
                           hc_status status)
{
    Buffer before = {0}, after = {0};
    uint8_t old = file->data[at];
    state_image_encode(machine, 0, &before);
    file->data[at] = value;
    assert_int_equal(state_image_decode(machine, file->data, file->size), status);
    file->data[at] = old;
    state_image_encode(machine, 0, &after);
    assert_memory_equal(before.data, after.data, before.size);
    buffer_free(&before);
    buffer_free(&after);
}

static void damage_is_refused_and_changes_nothing(void **state)
{
    (void)state;
    hc_machine *machine = clock_cartridge(HC_MODEL_CGB);
    Buffer file = foreign_state();
    assert_refusal(machine, &file, file.size - 1, 'X', HC_ERROR_NOT_A_STATE);
    assert_refusal(machine, &file, file.size - 5, 0x7F, HC_ERROR_STATE_DAMAGED);
    assert_refusal(machine, &file, file.size - 16, 'X', HC_ERROR_STATE_DAMAGED); /* no END */
    assert_refusal(machine, &file, CORE_AT - 8, 'X', HC_ERROR_STATE_DAMAGED);    /* no CORE */
    assert_refusal(machine, &file, CORE_AT, 2, HC_ERROR_STATE_TOO_NEW);
    assert_refusal(machine, &file, CORE_AT + 4, 'G', HC_ERROR_STATE_OF_OTHER_MODEL);
    assert_refusal(machine, &file, CORE_AT + 0x9F, 0xFF, HC_ERROR_STATE_DAMAGED); /* RAM past the end */
    assert_refusal(machine, &file, IO_AT + 0x50, 0, HC_ERROR_STATE_DAMAGED);      /* in a boot ROM */
    assert_refusal(machine, &file, MBC_AT + 1, 0xC0, HC_ERROR_STATE_DAMAGED);

    state_image_encode(machine, 0, &file);
    assert_refusal(machine, &file, 0, 'X', HC_ERROR_STATE_DAMAGED);
    assert_refusal(machine, &file, 1000, file.data[1000] ^ 1, HC_ERROR_STATE_DAMAGED);
    buffer_free(&file);
    hc_destroy(machine);
}

static void any_register_values_are_safe(void **state)
{
    (void)state;
    hc_machine *machine = clock_cartridge(HC_MODEL_CGB);
    Buffer file = foreign_state();
    uint32_t seed = 1;
    for (int round = 0; round < 30; round++) {
        for (size_t i = 0; i < 0x80; i++) {
            seed = seed * 1664525 + 1013904223;
            file.data[IO_AT + i] = i == 0x50 ? 1 : (uint8_t)(seed >> 24);
        }
        file.data[CORE_AT + 0x16] = (uint8_t)(round % 3);
        assert_int_equal(state_image_decode(machine, file.data, file.size), HC_OK);
        hc_run_until(machine, hc_now(machine) + HC_TIME_PER_FRAME, 0);
    }
    buffer_free(&file);
    hc_destroy(machine);
}

static void with_no_sgb_block_a_super_game_boy_takes_no_commands(void **state)
{
    (void)state;
    hc_machine *machine;
    uint8_t *rom = made_rom(MBC3_CLOCK_RAM, 128 * KIB, RAM_8_KIB);
    rom[HEADER_SGB_FLAG] = 0x03;
    rom[HEADER_OLD_LICENSEE] = 0x33;
    assert_int_equal(hc_create(rom, 128 * KIB, &(hc_options){.model = HC_MODEL_SGB}, &machine), HC_OK);
    Buffer file = foreign_state();
    file.data[CORE_AT + 4] = 'S';
    assert_int_equal(state_image_decode(machine, file.data, file.size), HC_OK);
    assert_true(machine->sgb->receiver.refuses);
    free(rom);
    buffer_free(&file);
    hc_destroy(machine);
}

/* Leaves only the footer, under another emulator's name. */
static void disown(Buffer *file)
{
    const uint8_t *footer = file->data + file->size - 8;
    file->data[0] = 0;
    file->data[(footer[0] | footer[1] << 8 | footer[2] << 16) + 8] = 'X';
}

static void assert_block(const Buffer *file, size_t *at, const char *tag, size_t size)
{
    assert_memory_equal(file->data + *at, tag, 4);
    assert_int_equal(little_endian_get(file->data + *at + 4, 4), size);
    *at += 8 + size;
}

static void our_blocks_have_the_order_and_the_sizes_of_the_specification(void **state)
{
    (void)state;
    hc_machine *machine = clock_cartridge(HC_MODEL_CGB);
    Buffer file = {0};
    assert_true(state_image_encode(machine, 0, &file));
    size_t at = (size_t)little_endian_get(file.data + file.size - 8, 4);
    assert_block(&file, &at, "NAME", strlen("Halfcarry ") + strlen(hc_version()));
    assert_block(&file, &at, "INFO", 0x12);
    const uint8_t *core = file.data + at + 8;
    assert_block(&file, &at, "CORE", 0xD0);
    assert_block(&file, &at, "XOAM", 0x60);
    assert_block(&file, &at, "MBC ", 9);
    assert_block(&file, &at, "RTC ", 0x30);
    assert_block(&file, &at, "END ", 0);
    assert_int_equal(at + 8, file.size);

    assert_memory_equal(core, "\1\0\1\0CCE \0\1", 10);
    assert_int_equal(core[0x18 + 0x50], 1);
    static const size_t sizes[] = {0x8000, 0x4000, 0x2000, 0xA0, 0x7F, 0x40, 0x40};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        assert_int_equal(little_endian_get(core + 0x98 + 8 * i, 4), sizes[i]);
    }
    buffer_free(&file);
    hc_destroy(machine);
}

static void our_footer_alone_carries_a_game_on(void **state)
{
    (void)state;
    FileBytes rom = read_bytes(BUNDLED_GAME);
    hc_machine *other_game = clock_cartridge(HC_MODEL_CGB);
    for (hc_model model = HC_MODEL_DMG; model <= HC_MODEL_CGB; model += HC_MODEL_CGB - HC_MODEL_DMG) {
        hc_machine *original, *copy;
        hc_create(rom.data, rom.size, &(hc_options){.model = model}, &original);
        hc_create(rom.data, rom.size, &(hc_options){.model = model}, &copy);
        hc_run_until(original, 100 * HC_TIME_PER_FRAME, 0);
        Buffer file = {0};
        assert_true(state_image_encode(original, 0, &file));
        disown(&file);
        assert_int_equal(state_image_decode(other_game, file.data, file.size), HC_ERROR_STATE_OF_OTHER_ROM);
        assert_int_equal(state_image_decode(copy, file.data, file.size), HC_OK);
        for (int frame = 0; frame < 30; frame++) {
            hc_run_until(original, UINT64_MAX, HC_EVENT_FRAME);
            hc_run_until(copy, UINT64_MAX, HC_EVENT_FRAME);
        }
        assert_memory_equal(hc_picture(original), hc_picture(copy), PICTURE_SIZE);
        buffer_free(&file);
        hc_destroy(original);
        hc_destroy(copy);
    }
    hc_destroy(other_game);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_foreign_state_loads_and_starts_nothing),
        cmocka_unit_test(zeros_after_the_footer_are_passed_over),
        cmocka_unit_test(damage_is_refused_and_changes_nothing),
        cmocka_unit_test(any_register_values_are_safe),
        cmocka_unit_test(our_blocks_have_the_order_and_the_sizes_of_the_specification),
        cmocka_unit_test(with_no_sgb_block_a_super_game_boy_takes_no_commands),
        scratch_test(our_footer_alone_carries_a_game_on),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
