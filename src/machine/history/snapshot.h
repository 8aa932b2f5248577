/* A machine's fields in the host's own form, for its history alone. A key snapshot holds them all. Any other
 * holds the blocks in which they differ from a key, and leaves the pictures for a replay to draw. */
#pragma once

#include "halfcarry.h"

typedef struct SnapshotLayout {
    size_t fields_size; /* a whole number of blocks */
    size_t key_size;    /* with the pictures, which follow the fields */
} SnapshotLayout;

SnapshotLayout snapshot_layout(hc_machine *machine);

/* `bytes` has key_size bytes, or fields_size without the pictures. */
void snapshot_take(hc_machine *machine, SnapshotLayout layout, uint8_t *bytes, bool with_pictures);
void snapshot_restore(hc_machine *machine, SnapshotLayout layout, const uint8_t *bytes, bool with_pictures);
/* Whether all that was left out of the pictures, and can be seen, has been drawn since. */
bool snapshot_is_redrawn(const hc_machine *machine);

/* Returns the size of the difference, and writes it unless `difference` is NULL. */
size_t snapshot_subtract(SnapshotLayout layout, const uint8_t *fields, const uint8_t *key,
                         uint8_t *difference);
void snapshot_add(SnapshotLayout layout, uint8_t *fields, const uint8_t *key, const uint8_t *difference);
