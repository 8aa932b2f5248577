#include <stdlib.h>
#include <string.h>

#include "debug/engine/engine.h"
#include "host/text_files.h"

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
    char *path = symbols_path_beside(rom_path);
    debugger->rom_watch.loaded = debugger->rom_watch.seen = file_stamp(rom_path);
    debugger->symbols_watch.loaded = debugger->symbols_watch.seen = file_stamp(path);
    if (path) {
        debug_load_symbols(debugger, path);
    } else {
        debug_set_symbols(debugger, &(Symbols){0});
    }
    free(path);
}

static bool stamps_differ(FileStamp a, FileStamp b)
{
    return a.seconds != b.seconds || a.nanoseconds != b.nanoseconds || a.size != b.size;
}

/* Returns whether the file is as it was at the last look. */
static bool look_at(FileWatch *watch, const char *path)
{
    FileStamp before = watch->seen;
    watch->seen = file_stamp(path);
    return !stamps_differ(before, watch->seen);
}

static bool take_change(FileWatch *watch)
{
    bool has_changed = watch->seen.size > 0 && stamps_differ(watch->loaded, watch->seen);
    watch->loaded = has_changed ? watch->seen : watch->loaded;
    return has_changed;
}

bool debug_rom_was_rebuilt(Debugger *debugger, const char *rom_path)
{
    char *path = symbols_path_beside(rom_path);
    bool is_at_rest = look_at(&debugger->rom_watch, rom_path);
    is_at_rest &= look_at(&debugger->symbols_watch, path);
    bool was_rebuilt = is_at_rest && take_change(&debugger->rom_watch);
    if (is_at_rest && !was_rebuilt && take_change(&debugger->symbols_watch) &&
        debug_load_symbols(debugger, path)) {
        console_print(debugger, CONSOLE_OUTPUT, "Reloaded %s", path);
    }
    free(path);
    return was_rebuilt;
}
