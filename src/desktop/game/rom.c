/* From a game's path to its ROM. */
#include "desktop/game/game.h"
#include "host/rom_file.h"

#include <stdlib.h>
#include <string.h>

bool game_was_named(const Game *game)
{
    return strcmp(game_file_path(game->rom_path.text).text, game->host->named_file.text) == 0;
}

static bool patch(Game *game, Error *error)
{
    const char *named = game_was_named(game) ? game->host->patch_path : NULL;
    char *beside = named ? NULL : patch_file_beside(game->rom_path.text);
    const char *path = named ? named : beside;
    bool is_ready = !path || patch_file_apply(path, &game->rom, error);
    if (path && is_ready) {
        game->patch_path = path_absolute(path);
        notify(game->host->notices, NOTICE_DONE, "Patched with %s", path_name(path));
    }
    free(beside);
    return is_ready;
}

bool game_read_rom(Game *game, const char *rom_path, Error *error)
{
    RomFile file;
    bool is_read = rom_file_open(rom_path, &file, error);
    if (is_read) {
        game->rom_path = path_absolute(file.path);
        game->rom = file.rom;
        file.rom = (Buffer){0};
    }
    rom_file_free(&file);
    return is_read && patch(game, error);
}
