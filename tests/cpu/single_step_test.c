/* The `sm83` collection (SingleStepTests): a thousand cases for each opcode, with every M-cycle.
 * docs/timing/cpu.md says where it differs from the hardware. */
#include <glob.h>
#include <jansson.h>
#include <stdalign.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cpu/fake_bus.h"
#include "support/test.h"

enum { FILE_COUNT = 500, OPCODE_STOP = 0x10, OPCODE_HALT = 0x76, CYCLES_ASLEEP = 2 };

static glob_t files;
static FakeBus fake;
static const char *case_name;

/* With malloc and free, Jansson takes twice as long. Each case's values are dropped together. */
static alignas(max_align_t) char arena[1 << 16];
static size_t arena_used;

static void *arena_allocate(size_t size)
{
    size_t start = arena_used;
    arena_used += (size + alignof(max_align_t) - 1) / alignof(max_align_t) * alignof(max_align_t);
    return arena_used <= sizeof arena ? arena + start : NULL;
}

static void arena_keep(void *block)
{
    (void)block;
}

static unsigned member(const json_t *object, const char *key)
{
    return (unsigned)json_integer_value(json_object_get(object, key));
}

static unsigned item(const json_t *array, size_t index)
{
    return (unsigned)json_integer_value(json_array_get(array, index));
}

static void expect(const char *what, size_t found, size_t expected)
{
    if (found != expected) {
        fail_msg("%s: %s is $%zX, not $%zX", case_name, what, found, expected);
    }
}

static void set_up(const json_t *state)
{
    fake.cpu = (Sm83){.a = member(state, "a"),
                      .f = member(state, "f"),
                      .b = member(state, "b"),
                      .c = member(state, "c"),
                      .d = member(state, "d"),
                      .e = member(state, "e"),
                      .h = member(state, "h"),
                      .l = member(state, "l"),
                      .sp = member(state, "sp"),
                      .pc = member(state, "pc"),
                      .ime = member(state, "ime")};
    const json_t *ram = json_object_get(state, "ram");
    for (size_t i = 0; i < json_array_size(ram); i++) {
        fake.memory[(uint16_t)item(json_array_get(ram, i), 0)] = item(json_array_get(ram, i), 1);
    }
}

static void check_state(const json_t *state)
{
    const Sm83 *cpu = &fake.cpu;
    static const char *const names[] = {"a", "f", "b", "c", "d", "e", "h", "l", "sp", "pc"};
    const unsigned found[] = {cpu->a, cpu->f, cpu->b, cpu->c,  cpu->d,
                              cpu->e, cpu->h, cpu->l, cpu->sp, cpu->pc};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        expect(names[i], found[i], member(state, names[i]));
    }
    expect("IME now", sm83_accepts_interrupts(cpu, fake.bus.now), member(state, "ime"));
    expect("IME later", cpu->ime, member(state, "ime") || member(state, "ei"));
    const json_t *ram = json_object_get(state, "ram");
    for (size_t i = 0; i < json_array_size(ram); i++) {
        const json_t *pair = json_array_get(ram, i);
        expect("a byte of memory", fake.memory[(uint16_t)item(pair, 0)], item(pair, 1));
    }
}

/* In an idle cycle the collection only repeats the access before. */
static void check_cycles(const json_t *cycles)
{
    bool sleeps = fake.cycles[0].value == OPCODE_HALT || fake.cycles[0].value == OPCODE_STOP;
    expect("whether it sleeps", fake.cpu.mode != SM83_RUNNING, sleeps);
    expect("the number of cycles", fake.cycle_count + (sleeps ? CYCLES_ASLEEP : 0), json_array_size(cycles));
    for (size_t i = 0; i < json_array_size(cycles); i++) {
        const json_t *expected = json_array_get(cycles, i);
        const char *pins = json_string_value(json_array_get(expected, 2));
        Cycle found = i < fake.cycle_count ? fake.cycles[i] : (Cycle){.kind = CYCLE_IDLE};
        expect("a cycle's read line", found.kind == CYCLE_READ, pins[0] == 'r');
        expect("a cycle's write line", found.kind == CYCLE_WRITE, pins[1] == 'w');
        if (found.kind != CYCLE_IDLE) {
            expect("a cycle's address", found.address, item(expected, 0));
            expect("a cycle's data", found.value, item(expected, 1));
        }
    }
}

static void run_file(const char *path)
{
    static char text[1 << 20];
    FILE *stream = fopen(path, "rb");
    assert_non_null(stream);
    size_t size = fread(text, 1, sizeof text - 1, stream);
    fclose(stream);
    assert_in_range(size, 1, sizeof text - 2);
    text[size] = '\0';

    json_error_t end;
    unsigned cases = 0;
    for (const char *at = strchr(text, '{'); at; at = strchr(at + end.position, '{'), cases++) {
        arena_used = 0;
        json_t *test = json_loads(at, JSON_DISABLE_EOF_CHECK, &end);
        if (!test) {
            fail_msg("%s: %s", path, end.text);
        }
        case_name = json_string_value(json_object_get(test, "name"));
        set_up(json_object_get(test, "initial"));
        fake_bus_step(&fake);
        check_state(json_object_get(test, "final"));
        check_cycles(json_object_get(test, "cycles"));
    }
    assert_int_equal(cases, 1000);
}

static void every_case_of_every_opcode_passes(void **state)
{
    (void)state;
    assert_int_equal(files.gl_pathc, FILE_COUNT);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        run_file(files.gl_pathv[i]);
    }
}

static bool enter_rom_cache(void)
{
    const char *cache = getenv("HALFCARRY_ROMS"), *home = getenv("HOME");
    return cache && *cache ? chdir(cache) == 0
                           : home && chdir(home) == 0 && chdir(".cache/halfcarry/roms") == 0;
}

int main(void)
{
    if (!enter_rom_cache() || glob("sm83/v1/*.json", 0, NULL, &files) != 0) {
        puts("The ROM cache has no sm83 collection: scripts/get-test-roms sm83 fetches it.");
        return EXIT_SKIPPED;
    }
    json_set_alloc_funcs(arena_allocate, arena_keep);
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_case_of_every_opcode_passes)};
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    globfree(&files);
    return failures;
}
