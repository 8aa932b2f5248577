/* Finds out what Start does to a game's RAM: plays the same second twice from one snapshot, with and without
 * the button.
 *
 *     cc press_start.c $(pkg-config --cflags --libs halfcarry) -o press_start && ./press_start game.gb
 */
#include <halfcarry.h>
#include <stdio.h>
#include <stdlib.h>

enum { RAM_START = 0xC000, RAM_SIZE = 0x2000 };

static hc_machine *load(const char *path)
{
    static uint8_t rom[HC_MAX_ROM_SIZE];
    FILE *file = fopen(path, "rb");
    if (!file) {
        perror(path);
        return NULL;
    }
    size_t size = fread(rom, 1, sizeof rom, file);
    fclose(file);

    hc_machine *machine;
    hc_status status = hc_create(rom, size, NULL, &machine);
    if (status != HC_OK) {
        fprintf(stderr, "%s: %s\n", path, hc_status_text(status));
    }
    return machine;
}

static void hold(hc_machine *machine, uint8_t buttons, unsigned frames)
{
    hc_set_buttons(machine, buttons);
    hc_run_until(machine, hc_now(machine) + frames * HC_TIME_PER_FRAME, 0);
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: press_start ROM\n", stderr);
        return EXIT_FAILURE;
    }
    hc_machine *machine = load(argv[1]);
    void *snapshot = machine ? malloc(hc_state_size(machine)) : NULL;
    if (!snapshot) {
        hc_destroy(machine);
        return EXIT_FAILURE;
    }
    hold(machine, 0, 300);
    hc_save_state(machine, snapshot);

    static uint8_t untouched[RAM_SIZE];
    hold(machine, 0, 60);
    for (unsigned i = 0; i < RAM_SIZE; i++) {
        untouched[i] = hc_peek(machine, (uint16_t)(RAM_START + i));
    }

    hc_load_state(machine, snapshot, hc_state_size(machine));
    hold(machine, HC_BUTTON_START, 60);
    unsigned changed = 0;
    for (unsigned i = 0; i < RAM_SIZE; i++) {
        changed += hc_peek(machine, (uint16_t)(RAM_START + i)) != untouched[i];
    }
    printf("Start changes %u bytes of RAM\n", changed);

    free(snapshot);
    hc_destroy(machine);
    return EXIT_SUCCESS;
}
