/* From the name of a ROM file to a running machine. */
#pragma once

#include "halfcarry.h"
#include "host/file.h"

/* All zeros gives the defaults. */
typedef struct MachineSetup {
    hc_model model;
    hc_mapper mapper;
    bool lockstep;
    const char *boot_rom_path;
} MachineSetup;

/* The ROM's bytes, unchecked but for their number. Free with buffer_free. */
bool rom_file_read(const char *path, Buffer *rom, Error *error);

/* `name` stands for the ROM in messages. */
hc_machine *machine_from_rom(const char *name, const void *rom, size_t size, const MachineSetup *setup,
                             Error *error);
hc_machine *machine_from_file(const char *path, const MachineSetup *setup, Error *error);
