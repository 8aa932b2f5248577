/* Where one game's files are. */
#pragma once

#include "desktop/settings/settings.h"

#define BUNDLED_GAME_NAME "Beakful"

typedef struct Places {
    Path save;       /* the battery save */
    Path first_save; /* the one to begin from, which differs until a save in a new place is first written */
    Path newer_save; /* one elsewhere that is newer than that; else empty */
    Path notes;      /* game.ini; empty for none */
    Path backups;    /* a folder */
    Path lock;
    Path thumbnail;
    Path cheats;
    Path states; /* a folder, which follows the ROM's contents wherever the file is */
} Places;

/* `rom_path` is absolute, or "" for the bundled game. */
void places_find(Places *places, const char *rom_path, const Buffer *rom, const Settings *settings);
/* Remembers where the save was written, so that it is found after the folder for saves has changed. */
void places_note_save(const Places *places);
/* For a second console with the same game: "game (2).sav". */
void places_make_second(Places *places);
/* The file on the disk, which for one of several ROMs is their archive. */
Path game_file_path(const char *rom_path);
Path game_name(const char *rom_path);
Path game_thumbnail_path(const char *rom_path);

/* Judged by the extension alone. */
bool looks_like_rom(const char *path);
bool looks_like_state(const char *path);
