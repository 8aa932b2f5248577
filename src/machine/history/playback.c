#include "machine/history/playback.h"

#include "machine/history/log.h"
#include "machine/machine.h"

static Entry *snapshot_at(const History *history, Moment moment)
{
    Entry *entry = history->own.latest;
    while (entry->later && entry->later->moment <= moment) {
        entry = entry->later;
    }
    while (entry->earlier && (entry->moment > moment || entry->kind > ENTRY_DIFFERENCE)) {
        entry = entry->earlier;
    }
    return entry;
}

Moment history_snapshot_before(const History *history, Moment moment)
{
    return snapshot_at(history, moment ? moment - 1 : 0)->moment;
}

void playback_patch_rom(Playback *playback, Moment moment)
{
    const History *history = playback->history;
    uint8_t *rom = playback->machine->cart.rom;
    while (playback->patches > 0 && history->patches[playback->patches - 1].moment > moment) {
        const RomPatch *patch = &history->patches[--playback->patches];
        rom[patch->offset] = patch->before;
    }
    while (playback->patches < history->patch_count && history->patches[playback->patches].moment <= moment) {
        const RomPatch *patch = &history->patches[playback->patches++];
        rom[patch->offset] = patch->after;
    }
}

/* The inputs come first, so that the snapshot has the last word on those that are part of the state. */
static void load(Playback *playback, Entry *snapshot)
{
    History *history = playback->history;
    for (size_t i = 0; i < history->input_kind_count; i++) {
        const Entry *input = entry_input(snapshot, history->input_kinds[i]);
        history->input_kinds[i](playback->machine, input ? input->bytes : NULL, input ? input->size : 0);
    }
    bool is_key = entry_is_key(snapshot);
    if (!is_key) {
        snapshot_add(history->layout, history->fields, entry_key(snapshot)->bytes, snapshot->bytes);
    }
    playback_patch_rom(playback, snapshot->moment);
    snapshot_restore(playback->machine, history->layout, is_key ? snapshot->bytes : history->fields, is_key);
    playback->latest = snapshot;
    playback->origin = snapshot->origin;
}

static void take_due_inputs(Playback *playback)
{
    Moment now = playback_now(playback);
    for (Entry *next; (next = playback->latest->later) && next->moment <= now; playback->latest = next) {
        if (next->kind == ENTRY_BUTTONS) {
            hc_set_buttons(playback->machine, next->bytes[0]);
        } else if (next->kind == ENTRY_INPUT) {
            next->apply(playback->machine, next->bytes, next->size);
        }
    }
}

bool playback_restore(Playback *playback, Moment moment)
{
    Entry *snapshot = snapshot_at(playback->history, moment);
    load(playback, snapshot);
    take_due_inputs(playback);
    return entry_is_key(snapshot);
}

static void take_change(Playback *playback, Entry *change)
{
    if (playback->on_change) {
        playback->on_change(playback->context, false);
    }
    load(playback, change);
    if (playback->on_change) {
        playback->on_change(playback->context, true);
    }
}

uint32_t playback_run(Playback *playback, Moment until, uint32_t stop_on)
{
    uint32_t events = 0;
    for (Moment now; !events && (now = playback_now(playback)) < until; take_due_inputs(playback)) {
        Entry *next = playback->latest->later;
        Moment due = !next ? MOMENT_NEVER : next->kind == ENTRY_CHANGE ? next->left_at : next->moment;
        if (due <= now && next->kind == ENTRY_CHANGE) {
            take_change(playback, next);
        } else {
            Clock span = clock_earlier(clock_earlier(due, until) - now, CLOCK_NEVER / 4);
            events = hc_run_until(playback->machine, hc_now(playback->machine) + span, stop_on);
        }
    }
    return events;
}

Playback *history_playback(History *history)
{
    return &history->own;
}

Playback *history_spare_playback(History *history)
{
    Playback *own = &history->own;
    Playback *spare = &history->spare;
    log_close_gap(history);
    if (!spare->machine) {
        playback_patch_rom(own, 0);
        *spare = (Playback){.history = history, .machine = machine_create_like(own->machine)};
        playback_patch_rom(own, playback_now(own));
        if (!spare->machine) {
            return NULL;
        }
    }
    hc_set_drawing(spare->machine, false);
    return spare;
}

Playback *history_replay_from(History *history, Clock span)
{
    Playback *spare = history_spare_playback(history);
    Moment now = history_now(history);
    Moment start = now > span ? now - span : 0;
    if (spare) {
        playback_restore(spare, start);
        playback_run(spare, start, 0);
    }
    return spare;
}
