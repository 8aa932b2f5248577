/* A game's saved states and backups. Each function says on the screen what it did, or why it could not.
 * A state that is refused leaves the game untouched. */
#pragma once

#include "desktop/game/game.h"

enum { SLOT_COUNT = 10 };

/* `extension` is ".state" or ".png". */
Path game_slot_path(const Game *game, int slot, const char *extension);

bool game_save_slot(Game *game, int slot);
bool game_load_slot(Game *game, int slot);
/* Ours, or another emulator's with a BESS footer. The game moves to the state's model if it must. */
bool game_load_state_file(Game *game, const char *path);
/* Goes to where the game was last closed. */
bool game_resume(Game *game);
/* Hands the host the picture of that place, in place of the game's own. */
void game_show_resume(Game *game);

/* Each undoes itself too. */
bool game_undo_load(Game *game);
bool game_undo_save(Game *game);

/* Restarts the game with that battery save. */
bool game_restore_backup(Game *game, const char *path);

/* For the list of recent games. */
void game_write_thumbnail(Game *game);
