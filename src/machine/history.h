/* A machine's past, as snapshots and a log of inputs: any moment of it can be made again, exactly. It serves
 * rewind and the debugger alike.
 *
 * Run the machine and give it its inputs through these functions, and call history_note_change after
 * changing it in any other way. To rewind: history_seek while the key is held, then history_forget_future.
 *
 * What a linked console sends is not logged, so a machine has no past for as long as it is linked, and its
 * history begins anew where the link ends.
 */
#pragma once

#include "halfcarry.h"

typedef struct History History;

/* A place in a history, in half-dots. It keeps step with hc_now, but goes on rising when a state is loaded.
 */
typedef uint64_t Moment;
#define MOMENT_NEVER UINT64_MAX

#define HISTORY_BUDGET ((size_t)240 << 20)

/* Begins at the machine's present. Keeps from ten to thirty minutes in `budget` bytes. NULL without memory.
 * If memory runs out later, the history gets shorter and the machine runs on. */
History *history_create(hc_machine *machine, size_t budget);
void history_destroy(History *history);

/* ---- Recording ---- */

/* hc_run_until. In the past it plays the logged inputs and changes again, until it is back in the present. */
uint32_t history_run_until(History *history, hc_time time, uint32_t stop_on);

/* hc_set_buttons; call it as often as you like. In the past, a newly pressed button starts a new future. */
void history_set_buttons(History *history, uint8_t held);

/* Any other input that holds until the next of its kind, such as a tilt, a camera's picture or a list of
 * cheats. `apply` hands the bytes to a machine, now and in every replay, and names the kind. For a time
 * before the first of its kind, it gets NULL and 0. Ignored in the past, and without memory. */
typedef void HistoryApply(hc_machine *machine, const void *bytes, size_t size);
void history_set_input(History *history, HistoryApply *apply, const void *bytes, size_t size);

/* Those of halfcarry.h, given in that way. The guests are the players from 1 on. */
void history_set_guest_buttons(History *history, const uint8_t held[HC_MAX_PLAYERS - 1]);
void history_set_tilt(History *history, int16_t right, int16_t down);
void history_set_camera_scene(History *history, const uint8_t *brightness);
void history_set_printer(History *history, bool plugged_in);
void history_set_cheats(History *history, const hc_cheat *cheats, size_t count);

/* After a state was loaded, memory or a register edited, or the cartridge's clock or RAM set. It starts a
 * new future and keeps the past. It costs some 300 KiB, so it is not for every frame. */
void history_note_change(History *history);
/* Changes a byte of the ROM from this moment on. Returns false without memory. */
bool history_patch_rom(History *history, size_t offset, uint8_t value);

/* ---- Travelling ---- */

Moment history_oldest(const History *history);
Moment history_now(const History *history);
Moment history_newest(const History *history);

/* Puts the machine, with its picture, at the first boundary between instructions from `moment` on, or at
 * the nearer end of the history. It calls no hook and makes no sound. */
void history_seek(History *history, Moment moment);
void history_forget_future(History *history);

size_t history_memory(const History *history);
