#include "desktop/game/places.h"

#include "base/compiler.h"
#include "desktop/ui/utf8.h"
#include "host/file_status.h"
#include "host/folder.h"
#include "host/rom_file.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* Leaves room for a checksum or a time within a file name's 255 bytes. */
enum { MAX_NAME_LENGTH = 200 };

Path game_file_path(const char *rom_path)
{
    char *container = rom_file_container(rom_path);
    Path path = path_format("%s", container ? container : rom_path);
    free(container);
    return path;
}

Path game_name(const char *rom_path)
{
    const char *choice = rom_path + strlen(game_file_path(rom_path).text);
    Path name = *rom_path ? path_stem(*choice ? choice + 1 : rom_path) : path_format(BUNDLED_GAME_NAME);
    name.text[utf8_fit(name.text, MAX_NAME_LENGTH)] = '\0';
    return name;
}

static unsigned long text_checksum(const char *text)
{
    return crc32_z(0, (const Bytef *)text, strlen(text));
}

/* Two ROMs may have one name. */
static Path own_folder(const char *rom_path)
{
    return path_format("%s/games/%s-%08lX", data_folder().text, game_name(rom_path).text,
                       text_checksum(rom_path));
}

Path game_thumbnail_path(const char *rom_path)
{
    return path_in(own_folder(rom_path).text, "thumbnail.png");
}

static Path noted_save(const Places *places)
{
    Ini notes;
    Error no_notes;
    ini_load(&notes, places->notes.text, &no_notes);
    const char *path = ini_get(&notes, "save", "path");
    Path save = path_format("%s", path ? path : "");
    ini_free(&notes);
    return save;
}

void places_note_save(const Places *places)
{
    Ini notes;
    Error no_notes;
    if (places->notes.text[0] && ini_load(&notes, places->notes.text, &no_notes)) {
        ini_set(&notes, "save", "path", places->save.text);
        ini_save(&notes, places->notes.text, &no_notes);
        ini_free(&notes);
    }
}

static void find_save(Places *places, const char *rom_path, const Settings *settings)
{
    Path name = path_format("%s.sav", *rom_path ? path_stem(rom_path).text : BUNDLED_GAME_NAME);
    Path chosen_folder = settings_folder(settings, FOLDER_SAVES);
    Path rom_folder = path_parent(rom_path);
    Path own = path_in(own_folder(rom_path).text, name.text);
    Path beside = *rom_path ? path_in(rom_folder.text, name.text) : own;
    if (chosen_folder.text[0]) {
        places->save = path_in(chosen_folder.text, name.text);
    } else {
        places->save = folder_is_writable(rom_folder.text) ? beside : own;
    }

    Path noted = noted_save(places);
    Path from_libretro =
        *rom_path ? path_in(rom_folder.text, path_format("%s.srm", path_stem(rom_path).text).text) : own;
    const Path *newest = &places->save, *others[] = {&noted, &beside, &own, &from_libretro};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        newest = file_time(others[i]->text) > file_time(newest->text) ? others[i] : newest;
    }
    /* With no save in its place, the newest of those elsewhere carries the progress over. */
    places->first_save = file_exists(places->save.text) ? places->save : *newest;
    places->newer_save = path_format("%s", strcmp(newest->text, places->first_save.text) ? newest->text : "");
}

void places_find(Places *places, const char *rom_path, const Buffer *rom, const Settings *settings)
{
    places->notes = path_in(own_folder(rom_path).text, "game.ini");
    find_save(places, rom_path, settings);
    places->backups = path_in(own_folder(rom_path).text, "backups");
    places->lock = path_format("%s/locks/%08lX", data_folder().text, text_checksum(places->save.text));
    places->thumbnail = game_thumbnail_path(rom_path);
    places->cheats = path_in(own_folder(rom_path).text, "cheats.cht");
    places->states = path_format("%s/%s-%08lX", settings_folder(settings, FOLDER_STATES).text,
                                 game_name(rom_path).text, crc32_z(0, rom->data, rom->size));
}

void places_make_second(Places *places)
{
    Path name = path_format("%s (2).sav", path_stem(places->save.text).text);
    places->save = places->first_save = path_in(path_parent(places->save.text).text, name.text);
    places->newer_save.text[0] = places->notes.text[0] = '\0';
    places->backups = path_format("%s (2)", places->backups.text);
    places->lock = path_format("%s-2", places->lock.text);
}

bool looks_like_rom(const char *path)
{
    static const char *const extensions[] = {".zip", ".7z", ".gz"};
    for (size_t i = 0; i < COUNT_OF(extensions); i++) {
        if (path_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return is_rom_name(path);
}

bool looks_like_state(const char *path)
{
    /* Other emulators number theirs: game.s1, game.sn1. */
    const char *extension = path_extension(path);
    const char *number = text_after(extension, ".sn") ? extension + 3 : text_after(extension, ".s");
    uint64_t slot;
    return text_after(extension, ".state") || text_equal(extension, ".sna") ||
           (number && text_to_decimal(number, UINT64_MAX, &slot));
}
