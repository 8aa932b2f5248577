/* What `halfcarry run` can attach to its console: a second one, a printer, and a scene for a camera. */
#pragma once

#include "cli/run/request.h"
#include "host/battery_file.h"
#include "host/headless.h"
#include "host/paper.h"

/* All zeros has none. */
typedef struct Attachments {
    hc_machine *other;
    InputScript other_input;
    size_t next_change;
    BatteryFile other_battery;
    Paper paper;
} Attachments;

/* Call it once the console has loaded its state. */
bool attachments_load(Attachments *attachments, const RunRequest *request, hc_machine *machine, Error *error);

/* Whether they need attachments_run, which is headless_run with a look at them after every frame. */
bool attachments_need_tending(const RunRequest *request);
const Until *attachments_run(Attachments *attachments, Headless *run, uint64_t frames);

/* Writes every file that it can, prints what goes wrong, and returns whether nothing did. */
bool attachments_write_files(Attachments *attachments, const RunRequest *request);
void attachments_free(Attachments *attachments);
