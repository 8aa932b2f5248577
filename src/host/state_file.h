/* Snapshots of a whole machine, in files. */
#pragma once

#include "halfcarry.h"
#include "host/error.h"

/* A state that is refused leaves the machine as it was. */
bool state_file_load(const char *path, hc_machine *machine, Error *error);
bool state_file_write(const char *path, hc_machine *machine, Error *error);
