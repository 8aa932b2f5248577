/* What `halfcarry run` prints at its end. */
#pragma once

#include "cli/run/request.h"
#include "host/headless.h"

/* `linked` is the second console, and `met` the condition that stopped the run. Either may be NULL. */
bool report_as_json(const Headless *run, hc_machine *linked, const Until *met, const Peeks *peeks,
                    Error *error);

/* Rows of up to 16 bytes in hex, the first after the peek's name and the others after their address. */
void report_peeks(hc_machine *machine, const Peeks *peeks);
