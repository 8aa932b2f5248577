/* What `halfcarry run` prints at its end. */
#pragma once

#include "cli/run/request.h"
#include "host/headless.h"

/* `met` is the condition that stopped the run, or NULL. */
bool report_as_json(const Headless *run, const Until *met, const Peeks *peeks, Error *error);

/* Rows of up to 16 bytes in hex, each after its address. */
void report_peeks(hc_machine *machine, const Peeks *peeks);
