/* A manifest's list of known failures: a line `version = 1`, then the name of one case on each line. */
#pragma once

#include "cli/test/plan.h"

/* Marks the cases that the suite's list names, and warns of names that are no case. */
bool failure_list_load(Plan *plan, const Suite *suite, Error *error);

/* Finds out before the run whether the list could be written, and makes its folder. */
bool failure_list_prepare(const Suite *suite, Error *error);

typedef struct ListChange {
    size_t listed, added, removed;
} ListChange;

/* Makes the list say what the selected cases did, keeps what it said of the others, and marks the cases
 * to match. */
bool failure_list_update(Plan *plan, const Suite *suite, ListChange *change, Error *error);
