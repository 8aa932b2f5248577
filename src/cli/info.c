/* `halfcarry info`: a ROM's header, the mapper chosen for it, and anything odd in them. */
#include "cli/commands.h"
#include "cli/options.h"
#include "host/printable.h"
#include "host/rom_file.h"

enum { KIB = 1024, MIB = 1024 * KIB };

static void print_label(const char *label)
{
    printf("%-10s", label);
}

static void print_line(const char *label, const char *text)
{
    print_label(label);
    print_untrusted(stdout, text);
    putchar('\n');
}

static void print_size(size_t size)
{
    if (size % MIB == 0) {
        printf("%zu MiB", size / MIB);
    } else if (size % KIB == 0) {
        printf("%zu KiB", size / KIB);
    } else {
        printf("%zu bytes", size);
    }
}

static void print_type(const hc_cartridge *cartridge)
{
    const char *name = hc_cartridge_type_name(cartridge->type);
    print_label("Type:");
    printf("$%02X, %s\n", cartridge->type, name ? name : "unknown");
    print_line("Mapper:", hc_mapper_name(cartridge->mapper));
}

static void print_rom(const hc_cartridge *cartridge)
{
    print_label("ROM:");
    print_size(cartridge->rom_size);
    if (cartridge->declared_rom_size == 0) {
        printf(" (the header's size code is unknown)");
    } else if (cartridge->declared_rom_size != cartridge->rom_size) {
        printf(" (the header declares ");
        print_size(cartridge->declared_rom_size);
        putchar(')');
    }
    putchar('\n');
}

static void print_ram(const hc_cartridge *cartridge)
{
    print_label("RAM:");
    if (cartridge->ram_size == 0) {
        printf("none");
    } else if (cartridge->mapper == HC_MAPPER_MBC2) {
        printf("%zu nibbles", cartridge->ram_size);
    } else if (cartridge->mapper == HC_MAPPER_MBC6) {
        printf("32 KiB, and 1 MiB of flash");
    } else {
        print_size(cartridge->ram_size);
    }
    putchar('\n');
}

static const char *yes_or_no(bool value)
{
    return value ? "yes" : "no";
}

static void print_features(const hc_cartridge *cartridge)
{
    print_line("Battery:", yes_or_no(cartridge->has_battery));
    print_line("Clock:", yes_or_no(cartridge->has_clock));
    print_line("Rumble:", yes_or_no(cartridge->has_rumble));
    print_line("CGB:", cartridge->needs_color ? "required" : yes_or_no(cartridge->supports_color));
    print_line("SGB:", yes_or_no(cartridge->supports_sgb));
}

static void print_oddities(uint32_t oddities)
{
    for (uint32_t flag = 1; flag != 0; flag <<= 1) {
        if (oddities & flag) {
            print_line("Odd:", hc_oddity_text((hc_oddity)flag));
        }
    }
}

static void print_cartridge(const char *path, const hc_cartridge *cartridge)
{
    print_line("File:", path);
    print_line("Title:", cartridge->title[0] ? cartridge->title : "(none)");
    print_label("Version:");
    printf("%u\n", cartridge->version);
    print_type(cartridge);
    print_rom(cartridge);
    print_ram(cartridge);
    print_features(cartridge);
    print_oddities(cartridge->oddities);
}

static bool describe_file(const char *path, hc_mapper mapper, Error *error)
{
    Buffer rom = {0};
    if (!rom_file_read(path, &rom, error)) {
        return false;
    }
    hc_cartridge cartridge;
    hc_status status = hc_inspect_as(rom.data, rom.size, mapper, &cartridge);
    buffer_free(&rom);
    if (status == HC_OK) {
        print_cartridge(path, &cartridge);
    }
    return status == HC_OK || FAIL(error, path, "%s", hc_status_text(status));
}

int info_command(int argc, char **argv)
{
    hc_mapper mapper = HC_MAPPER_UNKNOWN;
    const Option options[] = {mapper_option(&mapper), {0}};
    const Syntax syntax = {
        .command = "info",
        .usage = "ROM [OPTIONS]",
        .summary = "Shows a ROM's header, the mapper chosen for it, and anything odd in them.",
        .options = options,
        .operand_name = "ROM",
        .least_operands = 1,
        .most_operands = 1,
    };
    Words operands;
    int status;
    if (!options_parse(&syntax, argc, argv, &operands, &status)) {
        return status;
    }
    Error error;
    if (!describe_file(operands.words[0], mapper, &error)) {
        error_print(&error);
        return STATUS_UNUSABLE;
    }
    return STATUS_OK;
}
