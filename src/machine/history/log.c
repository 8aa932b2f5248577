#include "machine/history/log.h"

#include <stdlib.h>
#include <string.h>

#include "machine/machine.h"

#define KEY_INTERVAL (10 * HC_TIME_PER_SECOND)
#define LONGEST_SPAN (30 * 60 * HC_TIME_PER_SECOND)
/* Snapshots thin out until this span fits the budget. It leaves room for inputs and changes. */
#define PLANNED_SPAN (12 * 60 * HC_TIME_PER_SECOND)

Entry *entry_key(Entry *entry)
{
    while (!entry_is_key(entry)) {
        entry = entry->earlier;
    }
    return entry;
}

Entry *entry_input(Entry *entry, HistoryApply *apply)
{
    while (entry->apply != apply && !entry_is_key(entry)) {
        entry = entry->earlier;
    }
    return entry->apply == apply ? entry : NULL;
}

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

void log_drop(History *history, Entry *from, Entry *until)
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
    log_drop(history, history->first, key);
    history->first = key; /* as it is already, but the static analyzer cannot tell */
}

void log_drop_what_is_too_old(History *history)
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

void log_append_input(History *history, HistoryApply *apply, const void *bytes, size_t size)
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

bool log_has_gap(const History *history)
{
    return history->is_broken || history->own.machine->ran_linked;
}

Entry *log_append_key(History *history, EntryKind kind)
{
    Entry *before = history->last;
    bool had_gap = log_has_gap(history);
    Entry *key = append(history, kind, history->layout.key_size);
    plan_snapshot(history, history->layout.fields_size);
    if (!key) {
        return NULL;
    }
    snapshot_take(history->own.machine, history->layout, key->bytes, true);
    for (size_t i = 0; i < history->input_kind_count; i++) {
        const Entry *input = entry_input(before, history->input_kinds[i]);
        if (input) {
            log_append_input(history, input->apply, input->bytes, input->size);
        }
    }
    if (had_gap) {
        begin_at(history, key);
        history->is_broken = history->own.machine->ran_linked = false;
    }
    return key;
}

void log_append_snapshot(History *history)
{
    const Entry *key = entry_key(history->last);
    if (log_has_gap(history) || history_now(history) - key->moment >= KEY_INTERVAL) {
        log_append_key(history, ENTRY_KEY);
    } else {
        snapshot_take(history->own.machine, history->layout, history->fields, false);
        size_t size = snapshot_subtract(history->layout, history->fields, key->bytes, NULL);
        Entry *entry = append(history, ENTRY_DIFFERENCE, size);
        if (entry) {
            snapshot_subtract(history->layout, history->fields, key->bytes, entry->bytes);
        }
        plan_snapshot(history, size);
    }
    log_drop_what_is_too_old(history);
}

void log_forget_after(History *history, Moment moment)
{
    if (moment < history->newest) {
        history->snapshot_due = clock_earlier(history->snapshot_due, moment + SNAPSHOT_INTERVAL / 2);
    }
    log_drop(history, history->own.latest->later, NULL);
    if (history->patch_count > history->own.patches) {
        history->patch_count = history->own.patches;
        hc_destroy(history->spare.machine);
        history->spare.machine = NULL;
    }
    history->known_at = history->newest = moment;
    history->revision++;
}

void log_close_gap(History *history)
{
    if (log_has_gap(history)) {
        log_forget_after(history, history_now(history));
        log_append_key(history, ENTRY_KEY);
    }
}
