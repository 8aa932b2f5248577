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

static void explain_refusal(hc_status status, const char *name, const void *rom, size_t size,
                            const MachineSetup *setup, Error *error)
{
    hc_cartridge cartridge;
    if (status == HC_ERROR_BOOT_ROM_SIZE) {
        error_set(error, setup->boot_rom_path, "%s", hc_status_text(status));
    } else if (hc_inspect(rom, size, &cartridge) == HC_ERROR_UNSUPPORTED_MAPPER) {
        error_set(error, name, "%s (cartridge type $%02X)", hc_status_text(status), cartridge.type);
    } else {
        error_set(error, name, "%s", hc_status_text(status));
    }
}

hc_machine *machine_from_rom(const char *name, const void *rom, size_t size, const MachineSetup *setup,
                             Error *error)
{
    Buffer boot_rom = {0};
    if (setup->boot_rom_path && !file_read(setup->boot_rom_path, MAX_BOOT_ROM_FILE_SIZE, &boot_rom, error)) {
        return NULL;
    }
    const hc_options options = {.model = setup->model,
                                .lockstep = setup->lockstep,
                                .boot_rom = boot_rom.data,
                                .boot_rom_size = boot_rom.size};
    hc_machine *machine = NULL;
    hc_status status = hc_create(rom, size, &options, &machine);
    buffer_free(&boot_rom);
    if (status != HC_OK) {
        explain_refusal(status, name, rom, size, setup, error);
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
