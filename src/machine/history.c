#include "machine/history.h"

#include <stdlib.h>
#include <string.h>

#include "machine/history/log.h"
#include "machine/machine.h"

/* A step back replays one interval. */
#define SNAPSHOT_INTERVAL (8 * HC_TIME_PER_FRAME)
#define KEY_INTERVAL (10 * HC_TIME_PER_SECOND)
#define LONGEST_SPAN (30 * 60 * HC_TIME_PER_SECOND)
/* Snapshots thin out until this span fits the budget. It leaves room for inputs and changes. */
#define PLANNED_SPAN (12 * 60 * HC_TIME_PER_SECOND)

enum { OPCODE_STOP = 0x10 };

/* ---- The log ---- */

static Entry *append(History *history, EntryKind kind, size_t size)
{
    Entry *entry = malloc(sizeof *entry + size);
    if (!entry) {
        history->is_broken |= kind != ENTRY_DIFFERENCE && kind != ENTRY_KEY;
        return NULL;
    }
    *entry = (Entry){.earlier = history->last,
                     .kind = kind,
                     .moment = history_now(history),
                     .origin = history->own.origin,
                     .size = size};
    *(history->last ? &history->last->later : &history->first) = entry;
    history->last = history->own.latest = entry;
    history->used += sizeof *entry + size;
    return entry;
}

static void drop_range(History *history, Entry *from, Entry *until)
{
    if (from == until) {
        return;
    }
    Entry *before = from->earlier;
    *(before ? &before->later : &history->first) = until;
    *(until ? &until->earlier : &history->last) = before;
    for (Entry *next; from && from != until; from = next) {
        next = from->later;
        history->used -= sizeof *from + from->size;
        free(from);
    }
}

static void begin_at(History *history, Entry *key)
{
    drop_range(history, history->first, key);
    history->first = key; /* as it is already, but the static analyzer cannot tell */
}

static void drop_what_is_too_old(History *history)
{
    Moment latest = history->last->moment;
    for (Entry *entry = history->first->later; entry; entry = entry->later) {
        if (!entry_is_key(entry)) {
            continue;
        }
        if (history->used <= history->budget && latest - entry->moment < LONGEST_SPAN) {
            break;
        }
        begin_at(history, entry);
    }
}

static void append_input(History *history, HistoryApply *apply, const void *bytes, size_t size)
{
    Entry *entry = append(history, apply ? ENTRY_INPUT : ENTRY_BUTTONS, size);
    if (entry) {
        entry->apply = apply;
        memcpy(entry->bytes, bytes, size);
    }
}

static void plan_snapshot(History *history, size_t last_size)
{
    Clock paid_for = PLANNED_SPAN / 1024 * last_size / (history->budget / 1024 + 1);
    history->snapshot_due = history_now(history) + clock_later(SNAPSHOT_INTERVAL, paid_for);
}

/* What came over a link cable is not in the log, whichever of the two machines was told to run. */
static bool has_gap(const History *history)
{
    return history->is_broken || history->own.machine->ran_linked;
}

/* After a gap in the log, the history begins again. */
static Entry *append_key(History *history, EntryKind kind)
{
    Entry *before = history->last;
    bool had_gap = has_gap(history);
    Entry *key = append(history, kind, history->layout.key_size);
    plan_snapshot(history, history->layout.fields_size);
    if (!key) {
        return NULL;
    }
    snapshot_take(history->own.machine, history->layout, key->bytes, true);
    for (size_t i = 0; i < history->input_kind_count; i++) {
        const Entry *input = entry_input(before, history->input_kinds[i]);
        if (input) {
            append_input(history, input->apply, input->bytes, input->size);
        }
    }
    if (had_gap) {
        begin_at(history, key);
        history->is_broken = history->own.machine->ran_linked = false;
    }
    return key;
}

static void append_snapshot(History *history)
{
    const Entry *key = entry_key(history->last);
    if (has_gap(history) || history_now(history) - key->moment >= KEY_INTERVAL) {
        append_key(history, ENTRY_KEY);
    } else {
        snapshot_take(history->own.machine, history->layout, history->fields, false);
        size_t size = snapshot_subtract(history->layout, history->fields, key->bytes, NULL);
        Entry *entry = append(history, ENTRY_DIFFERENCE, size);
        if (entry) {
            snapshot_subtract(history->layout, history->fields, key->bytes, entry->bytes);
        }
        plan_snapshot(history, size);
    }
    drop_what_is_too_old(history);
}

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
    if (!append_key(history, ENTRY_KEY)) {
        free(history);
        return NULL;
    }
    return history;
}

static void drop_spare(History *history)
{
    hc_destroy(history->spare.machine);
    history->spare.machine = NULL;
}

void history_destroy(History *history)
{
    if (history) {
        drop_range(history, history->first, NULL);
        drop_spare(history);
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

void history_close_gap(History *history)
{
    if (has_gap(history)) {
        history_forget_future(history);
        append_key(history, ENTRY_KEY);
    }
}

uint32_t history_run_until(History *history, hc_time time, uint32_t stop_on)
{
    if (history->own.machine->partner) {
        history_forget_future(history);
    } else {
        history_close_gap(history);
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
            append_snapshot(history);
        }
        history->is_broken = has_gap(history); /* so that it outlasts a machine that is replaced */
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
        append_input(history, NULL, &held, sizeof held);
    }
}

void history_set_input(History *history, HistoryApply *apply, const void *bytes, size_t size)
{
    const Entry *holding = entry_input(history->own.latest, apply);
    if (is_in_past(history) ||
        (holding && holding->size == size && memcmp(holding->bytes, bytes, size) == 0)) {
        return;
    }
    size_t kind = 0;
    while (kind < history->input_kind_count && history->input_kinds[kind] != apply) {
        kind++;
    }
    if (kind == history->input_kind_count && kind < INPUT_KIND_LIMIT) {
        history->input_kinds[history->input_kind_count++] = apply;
    }
    apply(history->own.machine, bytes, size);
    append_input(history, apply, bytes, size);
    history->revision++;
}

static void forget_after(History *history, Moment moment)
{
    if (moment < history->newest) {
        history->snapshot_due = clock_earlier(history->snapshot_due, moment + SNAPSHOT_INTERVAL / 2);
    }
    drop_range(history, history->own.latest->later, NULL);
    if (history->patch_count > history->own.patches) {
        history->patch_count = history->own.patches;
        drop_spare(history);
    }
    history->known_at = history->newest = moment;
    history->revision++;
}

void history_forget_future(History *history)
{
    forget_after(history, history_now(history));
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
    forget_after(history, left_at);
    give_inputs_again(history);
    Entry *previous = entry_key(history->last);
    bool replaces = previous->kind == ENTRY_CHANGE && previous->moment == left_at;
    Moment replaced_left_at = previous->left_at;
    history->own.origin = left_at + 1 - hc_now(history->own.machine);
    history->known_at = history->newest = left_at + 1;
    replaces &= !has_gap(history);
    Entry *change = append_key(history, ENTRY_CHANGE);
    if (change) {
        change->left_at = replaces ? replaced_left_at : left_at;
        drop_range(history, replaces ? previous : change, change);
        drop_what_is_too_old(history);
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

/* ---- Travelling ---- */

Moment history_oldest(const History *history)
{
    return has_gap(history) ? history_now(history) : history->first->moment;
}

Moment history_now(const History *history)
{
    return playback_now(&history->own);
}

Moment history_newest(const History *history)
{
    return clock_later(history->newest, history_now(history));
}

static void discard_sound(hc_machine *machine)
{
    enum { PAIRS = 1024 };
    int16_t pairs[2 * PAIRS];
    while (hc_take_sound(machine, pairs, PAIRS) == PAIRS) {
    }
}

/* Two frames of replay redraw the picture. With the LCD switched on and off it can take more, at most back
 * to a key. */
void history_seek(History *history, Moment moment)
{
    Playback *own = &history->own;
    hc_machine *machine = own->machine;
    if (has_gap(history) || machine->partner) {
        return;
    }
    history->newest = history_newest(history);
    moment = clock_later(clock_earlier(moment, history->newest), history_oldest(history));

    Hooks hooks = machine->hooks;
    bool was_drawing = machine->ppu.shortcuts.paints;
    machine->hooks = (Hooks){0};
    machine_wire_bus(machine);
    for (Clock lead = 2 * HC_TIME_PER_FRAME;; lead *= 2) {
        Moment draw_from = moment > lead ? moment - lead : 0;
        bool had_pictures = playback_restore(own, draw_from);
        hc_set_drawing(machine, had_pictures);
        playback_run(own, draw_from, 0);
        hc_set_drawing(machine, true);
        playback_run(own, moment, 0);
        machine_settle(machine);
        if (had_pictures || snapshot_is_redrawn(machine)) {
            break;
        }
    }
    hc_set_drawing(machine, was_drawing);
    discard_sound(machine);
    machine->printer.has_news = false;
    machine->hooks = hooks;
    machine->hooks.answered_at = 0;
    machine_wire_bus(machine);
    history->known_at = history_now(history);
}

size_t history_memory(const History *history)
{
    return history->used;
}

uint64_t history_revision(const History *history)
{
    return history->revision;
}
