#include "debug/toolchain.h"

#include <stdlib.h>

#include "debug/breakpoints.h"
#include "debug/engine/part.h"
#include "debug/labels.h"
#include "debug/log.h"
#include "host/file_status.h"
#include "host/text_files.h"

/* A file is read again when it has changed and then stayed the same for one look. */
typedef struct FileWatch {
    FileStamp loaded, seen;
} FileWatch;

typedef struct Toolchain {
    FileWatch rom, symbols;
} Toolchain;

const Part toolchain_part = {.state_size = sizeof(Toolchain)};

static Toolchain *toolchain_of(const Debugger *debugger)
{
    return debugger->states[PART_TOOLCHAIN];
}

void debug_set_symbols(Debugger *debugger, Symbols *symbols)
{
    if (!labels_replace(debugger, symbols)) {
        console_print(debugger, CONSOLE_ERROR, "There is no memory for the symbols");
    }
    breakpoints_follow_symbols(debugger);
}

bool debug_load_symbols(Debugger *debugger, const char *path)
{
    Symbols symbols;
    Error error;
    if (!symbols_load(path, &symbols, &error)) {
        console_print(debugger, CONSOLE_ERROR, "%s", error.message);
        return false;
    }
    if (symbols_describe_skipped(path, &symbols, &error)) {
        console_print(debugger, CONSOLE_WARNING, "%s", error.message);
    }
    debug_set_symbols(debugger, &symbols);
    return true;
}

void debug_load_symbols_beside(Debugger *debugger, const char *rom_path)
{
    Toolchain *toolchain = toolchain_of(debugger);
    char *path = symbols_path_beside(rom_path);
    toolchain->rom.loaded = toolchain->rom.seen = file_stamp(rom_path);
    toolchain->symbols.loaded = toolchain->symbols.seen = file_stamp(path);
    if (path) {
        debug_load_symbols(debugger, path);
    } else {
        debug_set_symbols(debugger, &(Symbols){0});
    }
    free(path);
}

/* Returns whether the file is as it was at the last look. */
static bool look_at(FileWatch *watch, const char *path)
{
    FileStamp before = watch->seen;
    watch->seen = file_stamp(path);
    return !file_stamps_differ(before, watch->seen);
}

static bool take_change(FileWatch *watch)
{
    bool has_changed = watch->seen.size > 0 && file_stamps_differ(watch->loaded, watch->seen);
    watch->loaded = has_changed ? watch->seen : watch->loaded;
    return has_changed;
}

bool debug_rom_was_rebuilt(Debugger *debugger, const char *rom_path)
{
    Toolchain *toolchain = toolchain_of(debugger);
    char *path = symbols_path_beside(rom_path);
    bool is_at_rest = look_at(&toolchain->rom, rom_path);
    is_at_rest &= look_at(&toolchain->symbols, path);
    bool was_rebuilt = is_at_rest && take_change(&toolchain->rom);
    if (is_at_rest && !was_rebuilt && take_change(&toolchain->symbols) &&
        debug_load_symbols(debugger, path)) {
        console_print(debugger, CONSOLE_OUTPUT, "Reloaded %s", path);
    }
    free(path);
    return was_rebuilt;
}
