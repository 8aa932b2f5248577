/* A game's cheats. The list is kept in the data folder, so that a player's own .cht file is only ever read.
 */
#pragma once

#include "desktop/paths.h"
#include "formats/cheat_list.h"
#include "host/file_status.h"

typedef struct Game Game;

/* All zeros is none. */
typedef struct GameCheats {
    CheatList list;
    ActiveCheats active;
    bool were_used;
    bool is_unreadable; /* the kept list, which must then not be replaced */
    FileStamp stamp;    /* of the kept list, as it was last read or written here */
} GameCheats;

/* Takes up the kept list, and adds to it from a newer game.cht beside the ROM. */
void game_load_cheats(Game *game);
/* Adds those of a .cht file that the list lacks, or says on the screen why not. */
bool game_import_cheats(Game *game, const char *path);
/* Each keeps the list, and says on the screen why a cheat cannot be switched on. */
bool game_add_cheat(Game *game, const char *name, const char *codes);
void game_toggle_cheat(Game *game, size_t index);
void game_remove_cheat(Game *game, size_t index);

/* Before each frame. */
void game_give_cheats(Game *game);
