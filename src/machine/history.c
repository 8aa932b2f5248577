/* A history's life, and the recording of it. */
#include "machine/history.h"

#include <stdlib.h>
#include <string.h>

#include "machine/history/log.h"
#include "machine/machine.h"

enum { OPCODE_STOP = 0x10 };

/* ---- Life ---- */

History *history_create(hc_machine *machine, size_t budget)
{
    SnapshotLayout layout = snapshot_layout(machine);
    History *history = calloc(1, sizeof *history + layout.fields_size);
    if (!history) {
        return NULL;
    }
    history->own = (Playback){.history = history, .machine = machine};
    history->layout = layout;
    history->budget = budget;
    history->known_at = history->newest = hc_now(machine);
    machine->ran_linked = false;
    if (!log_append_key(history, ENTRY_KEY)) {
        free(history);
        return NULL;
    }
    return history;
}

void history_destroy(History *history)
{
    if (history) {
        log_drop(history, history->first, NULL);
        hc_destroy(history->spare.machine);
        free((void *)history->input_kinds);
        free(history->patches);
        free(history);
    }
}

/* ---- Recording ---- */

static bool is_in_past(const History *history)
{
    return history->own.latest != history->last || history_now(history) < history->newest;
}

/* Between frames no pixel of the pictures bears on the future, although a Super Game Boy reads them. */
static bool wants_snapshot(const History *history, uint32_t events)
{
    Moment due = history->snapshot_due + (events & HC_EVENT_FRAME ? 0 : SNAPSHOT_INTERVAL);
    return history_now(history) >= due && !(events & HC_EVENT_HOOK) && !is_in_past(history);
}

uint32_t history_run_until(History *history, hc_time time, uint32_t stop_on)
{
    if (history->own.machine->partner) {
        history_forget_future(history);
    } else {
        log_close_gap(history);
    }
    hc_time start = hc_now(history->own.machine);
    Moment until = history_now(history) + clock_earlier(time > start ? time - start : 0, CLOCK_NEVER / 4);
    uint32_t events = 0;
    while (!events && history_now(history) < until) {
        bool is_due = history_now(history) >= history->snapshot_due;
        Moment pause = is_due ? history_now(history) + HC_TIME_PER_FRAME : history->snapshot_due;
        events = playback_run(&history->own, clock_earlier(until, pause),
                              is_due ? stop_on | HC_EVENT_FRAME : stop_on);
        history->known_at = history_now(history);
        history->newest = clock_later(history->newest, history->known_at);
        if (wants_snapshot(history, events)) {
            log_append_snapshot(history);
        }
        history->is_broken = log_has_gap(history); /* so that it outlasts a machine that is replaced */
        events &= stop_on | HC_EVENT_HOOK;
    }
    return events;
}

/* Entering and leaving STOP take no time and depend on the buttons. If a hook has halted the machine just
 * after that, a replay would hand it the buttons just before. */
static bool is_held_after_stop(hc_machine *machine)
{
    uint16_t pc = machine->cpu.pc;
    return machine->hooks.answered_at == machine->mmu.bus.now &&
           (hc_peek(machine, (uint16_t)(pc - 1)) == OPCODE_STOP ||
            hc_peek(machine, (uint16_t)(pc - 2)) == OPCODE_STOP);
}

void history_set_buttons(History *history, uint8_t held)
{
    hc_machine *machine = history->own.machine;
    bool pressed = held & ~history->offered_buttons;
    history->offered_buttons = held;
    if (!pressed && (is_in_past(history) || held == machine->joypad.held)) {
        return;
    }
    history_forget_future(history);
    hc_set_buttons(machine, held);
    if (is_held_after_stop(machine)) {
        history_note_change(history);
    } else {
        log_append_input(history, NULL, &held, sizeof held);
    }
}

/* Returns false without memory. */
static bool learn_input_kind(History *history, HistoryApply *apply)
{
    for (size_t i = 0; i < history->input_kind_count; i++) {
        if (history->input_kinds[i] == apply) {
            return true;
        }
    }
    HistoryApply **kinds =
        realloc((void *)history->input_kinds, (history->input_kind_count + 1) * sizeof *kinds);
    if (kinds) {
        history->input_kinds = kinds;
        kinds[history->input_kind_count++] = apply;
    }
    return kinds;
}

void history_set_input(History *history, HistoryApply *apply, const void *bytes, size_t size)
{
    const Entry *holding = entry_input(history->own.latest, apply);
    if (is_in_past(history) ||
        (holding && holding->size == size && memcmp(holding->bytes, bytes, size) == 0)) {
        return;
    }
    if (!learn_input_kind(history, apply)) {
        return;
    }
    apply(history->own.machine, bytes, size);
    log_append_input(history, apply, bytes, size);
    history->revision++;
}

void history_forget_future(History *history)
{
    log_forget_after(history, history_now(history));
}

/* The inputs that are held outlast a change, such as a loaded state, that brought others. */
static void give_inputs_again(History *history)
{
    for (size_t i = 0; i < history->input_kind_count; i++) {
        const Entry *input = entry_input(history->own.latest, history->input_kinds[i]);
        if (input) {
            input->apply(history->own.machine, input->bytes, input->size);
        }
    }
}

/* Changes with no time between them share an entry. */
void history_note_change(History *history)
{
    Moment left_at = history->known_at;
    log_forget_after(history, left_at);
    give_inputs_again(history);
    Entry *previous = entry_key(history->last);
    bool replaces = previous->kind == ENTRY_CHANGE && previous->moment == left_at;
    Moment replaced_left_at = previous->left_at;
    history->own.origin = left_at + 1 - hc_now(history->own.machine);
    history->known_at = history->newest = left_at + 1;
    replaces &= !log_has_gap(history);
    Entry *change = log_append_key(history, ENTRY_CHANGE);
    if (change) {
        change->left_at = replaces ? replaced_left_at : left_at;
        log_drop(history, replaces ? previous : change, change);
        log_drop_what_is_too_old(history);
    }
}

bool history_patch_rom(History *history, size_t offset, uint8_t value)
{
    Cart *cart = &history->own.machine->cart;
    RomPatch *patches = realloc(history->patches, (history->patch_count + 1) * sizeof *patches);
    if (!patches) {
        return false;
    }
    history->patches = patches;
    cart_rom_checksum(cart); /* so that states go on naming the ROM in the file */
    history_note_change(history);
    patches[history->patch_count++] = (RomPatch){history_now(history), offset, cart->rom[offset], value};
    playback_patch_rom(&history->own, history_now(history));
    return true;
}

/* ---- Its extent ---- */

Moment history_oldest(const History *history)
{
    return log_has_gap(history) ? history_now(history) : history->first->moment;
}

Moment history_now(const History *history)
{
    return playback_now(&history->own);
}

Moment history_newest(const History *history)
{
    return clock_later(history->newest, history_now(history));
}

size_t history_memory(const History *history)
{
    return history->used;
}

uint64_t history_revision(const History *history)
{
    return history->revision;
}
