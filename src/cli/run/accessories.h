/* What `halfcarry run` can attach to its console: a second one, a printer, and a scene for a camera. */
#pragma once

#include "cli/run/request.h"
#include "host/battery_file.h"
#include "host/headless.h"
#include "host/paper.h"

/* All zeros has none. */
typedef struct Accessories {
    hc_machine *other;
    InputScript other_input;
    size_t next_change;
    BatteryFile other_battery;
    Paper paper;
} Accessories;

/* Call it once the console has loaded its state. */
bool accessories_attach(Accessories *accessories, const RunRequest *request, hc_machine *machine,
                        Error *error);

/* Whether they need accessories_run, which is headless_run with a look at them after every frame. */
bool accessories_need_tending(const RunRequest *request);
const Until *accessories_run(Accessories *accessories, Headless *run, uint64_t frames);

/* Writes every file that it can, prints what goes wrong, and returns whether nothing did. */
bool accessories_write_files(Accessories *accessories, const RunRequest *request);
void accessories_free(Accessories *accessories);
