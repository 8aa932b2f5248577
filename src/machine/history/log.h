/* What a history is made of. Private to it. */
#pragma once

#include "machine/history/playback.h"
#include "machine/history/snapshot.h"

/* A step back replays one interval. */
#define SNAPSHOT_INTERVAL (8 * HC_TIME_PER_FRAME)

typedef enum EntryKind {
    ENTRY_KEY,
    ENTRY_CHANGE,     /* a key that no replay would arrive at, so a replay loads it */
    ENTRY_DIFFERENCE, /* from the key before it */
    ENTRY_BUTTONS,
    ENTRY_INPUT,
} EntryKind;

struct Entry {
    Entry *earlier, *later;
    EntryKind kind;
    Moment moment;
    Moment left_at;      /* of a change: the last moment of the state that it replaced */
    Moment origin;       /* of a snapshot: see Playback */
    HistoryApply *apply; /* of an input */
    size_t size;
    _Alignas(max_align_t) uint8_t bytes[];
};

typedef struct RomPatch {
    Moment moment;
    size_t offset;
    uint8_t before, after;
} RomPatch;

struct History {
    Playback own, spare;
    Entry *first, *last; /* the first is a key or a change */
    Moment known_at;     /* where the machine was last seen, since a change may move its clock */
    Moment newest;
    uint64_t revision;

    SnapshotLayout layout;
    size_t budget, used;
    Moment snapshot_due;
    bool is_broken; /* something is missing from the log: memory ran out, or the machine ran linked */

    uint8_t offered_buttons;
    HistoryApply **input_kinds;
    size_t input_kind_count;
    RomPatch *patches;
    size_t patch_count;

    uint8_t fields[]; /* room to work in */
};

static inline bool entry_is_key(const Entry *entry)
{
    return entry->kind == ENTRY_KEY || entry->kind == ENTRY_CHANGE;
}

Entry *entry_key(Entry *entry);
/* The input of that kind that holds at an entry, or NULL. Each key is followed by those that hold then. */
Entry *entry_input(Entry *entry, HistoryApply *apply);

/* Each appends at the present. A key is NULL without memory; after a gap, the log begins again with it. */
Entry *log_append_key(History *history, EntryKind kind);
void log_append_snapshot(History *history);
/* Of buttons, if `apply` is NULL. */
void log_append_input(History *history, HistoryApply *apply, const void *bytes, size_t size);

/* Up to but not including `until`, which is NULL for the end. */
void log_drop(History *history, Entry *from, Entry *until);
void log_drop_what_is_too_old(History *history);
/* Drops all that has not taken effect in the history's own machine, and ends the history at `moment`. */
void log_forget_after(History *history, Moment moment);

/* What came over a link cable is not in the log, whichever of the two machines was told to run. */
bool log_has_gap(const History *history);
/* If it has one, begins it anew at the present. */
void log_close_gap(History *history);

void playback_patch_rom(Playback *playback, Moment moment);
