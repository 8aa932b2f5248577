/* The rarer inputs. All but the cheats are part of the machine's state, so before their first entry there is
 * nothing to undo. */
#include <string.h>

#include "machine/history.h"

static void apply_guest_buttons(hc_machine *machine, const void *bytes, size_t size)
{
    for (unsigned guest = 0; guest < size; guest++) {
        hc_set_player_buttons(machine, guest + 1, ((const uint8_t *)bytes)[guest]);
    }
}

void history_set_guest_buttons(History *history, const uint8_t held[HC_MAX_PLAYERS - 1])
{
    history_set_input(history, apply_guest_buttons, held, HC_MAX_PLAYERS - 1);
}

static void apply_tilt(hc_machine *machine, const void *bytes, size_t size)
{
    int16_t tilt[2];
    if (size == sizeof tilt) {
        memcpy(tilt, bytes, size);
        hc_set_tilt(machine, tilt[0], tilt[1]);
    }
}

void history_set_tilt(History *history, int16_t right, int16_t down)
{
    const int16_t tilt[] = {right, down};
    history_set_input(history, apply_tilt, tilt, sizeof tilt);
}

static void apply_camera_scene(hc_machine *machine, const void *bytes, size_t size)
{
    if (size > 0) {
        hc_set_camera_scene(machine, bytes);
    }
}

void history_set_camera_scene(History *history, const uint8_t *brightness)
{
    history_set_input(history, apply_camera_scene, brightness, (size_t)HC_CAMERA_WIDTH * HC_CAMERA_HEIGHT);
}

static void apply_printer(hc_machine *machine, const void *bytes, size_t size)
{
    if (size > 0) {
        hc_set_printer(machine, *(const bool *)bytes);
    }
}

void history_set_printer(History *history, bool plugged_in)
{
    history_set_input(history, apply_printer, &plugged_in, sizeof plugged_in);
}

static void apply_cheats(hc_machine *machine, const void *bytes, size_t size)
{
    hc_set_cheats(machine, bytes, size / sizeof(hc_cheat));
}

void history_set_cheats(History *history, const hc_cheat *cheats, size_t count)
{
    history_set_input(history, apply_cheats, count > 0 ? (const void *)cheats : "", count * sizeof *cheats);
}
