/* The files that `halfcarry run` writes. */
#pragma once

#include "cli/run/request.h"

/* Finds out before the run whether each can be written, and that none would replace another file of the run.
 */
bool outputs_check(const RunRequest *request, Error *error);

/* Does nothing if `path` is NULL. */
bool output_screenshot(const char *path, const hc_machine *machine, Error *error);

/* Returns `is_written`, having printed the error if it is false: one failure does not hold back the rest. */
bool output_noted(bool is_written, const Error *error);
