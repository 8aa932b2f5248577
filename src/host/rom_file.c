#include "host/rom_file.h"

/* Far above any boot ROM, so that hc_create is the judge of the size. */
enum { MAX_BOOT_ROM_FILE_SIZE = 1 << 20 };

bool rom_file_read(const char *path, Buffer *rom, Error *error)
{
    if (!file_read(path, HC_MAX_ROM_SIZE, rom, error)) {
        return false;
    }
    if (rom->size == 0) {
        buffer_free(rom);
        return FAIL(error, path, "is empty");
    }
    return true;
}

hc_machine *machine_from_rom(const char *name, const void *rom, size_t size, const MachineSetup *setup,
                             Error *error)
{
    Buffer boot_rom = {0};
    if (setup->boot_rom_path && !file_read(setup->boot_rom_path, MAX_BOOT_ROM_FILE_SIZE, &boot_rom, error)) {
        return NULL;
    }
    const hc_options options = {.model = setup->model,
                                .mapper = setup->mapper,
                                .lockstep = setup->lockstep,
                                .boot_rom = boot_rom.data,
                                .boot_rom_size = boot_rom.size};
    hc_machine *machine = NULL;
    hc_status status = hc_create(rom, size, &options, &machine);
    buffer_free(&boot_rom);
    if (status != HC_OK) {
        error_set(error, status == HC_ERROR_BOOT_ROM_SIZE ? setup->boot_rom_path : name, "%s",
                  hc_status_text(status));
        return NULL;
    }
    return machine;
}

hc_machine *machine_from_file(const char *path, const MachineSetup *setup, Error *error)
{
    Buffer rom;
    if (!rom_file_read(path, &rom, error)) {
        return NULL;
    }
    hc_machine *machine = machine_from_rom(path, rom.data, rom.size, setup, error);
    buffer_free(&rom);
    return machine;
}
