#include "desktop/settings/recent.h"

#include "desktop/settings/ini_file.h"

#include <string.h>

static Path list_path(void)
{
    return path_in(data_folder().text, "recent.ini");
}

static const char *entry(const Ini *ini, int index)
{
    const char *path = ini_get(ini, "recent", path_format("game%d", index + 1).text);
    return path ? path : "";
}

void recent_load(Recent *recent)
{
    Ini ini;
    Error error;
    ini_load(&ini, list_path().text, &error);
    recent->count = 0;
    for (int i = 0; i < MAX_RECENT; i++) {
        if (*entry(&ini, i)) {
            recent->roms[recent->count++] = path_format("%s", entry(&ini, i));
        }
    }
    ini_free(&ini);
}

static void set_entry(Ini *ini, int index, const char *path)
{
    if (index < MAX_RECENT && (*path || *entry(ini, index))) {
        ini_set(ini, "recent", path_format("game%d", index + 1).text, path);
    }
}

static void rewrite(const char *rom_path, bool goes_first)
{
    Recent old;
    recent_load(&old);
    Ini ini;
    Error error;
    ini_load(&ini, list_path().text, &error);
    int count = 0;
    if (goes_first) {
        set_entry(&ini, count++, rom_path);
    }
    for (int i = 0; i < old.count; i++) {
        if (strcmp(old.roms[i].text, rom_path) != 0) {
            set_entry(&ini, count++, old.roms[i].text);
        }
    }
    while (count < MAX_RECENT) {
        set_entry(&ini, count++, "");
    }
    ini_save(&ini, list_path().text, &error);
    ini_free(&ini);
}

void recent_add(const char *rom_path)
{
    rewrite(rom_path, true);
}

void recent_remove(const char *rom_path)
{
    rewrite(rom_path, false);
}
