/* Screenshots, and recordings of sound and of input, all in the folder for captures. */
#pragma once

#include "desktop/paths.h"
#include "halfcarry.h"
#include "host/wav.h"

typedef struct Game Game;

typedef struct SoundRecording {
    bool is_on;
    WavFile wav;
    Path path;
} SoundRecording;

typedef struct InputRecording {
    bool is_on;
    Path path;
    bool has_state; /* unless `run` begins at the same point by itself */
    bool has_cheats;
    hc_time began_at, reached;
    uint64_t history_lead; /* of its moments over the machine's time, which any change from outside moves */
    Buffer changes;        /* of InputChange */
} InputRecording;

/* A PNG of what the game shows, in the player's colours. It makes the folder. */
bool game_write_picture(const Game *game, const char *path, Error *error);
void game_take_screenshot(Game *game);

/* While it is on, the machine's sample rate must be SOUND_RATE. */
void game_start_sound_recording(Game *game);
void game_stop_sound_recording(Game *game);

/* Writes a script for `run --input`, whose first lines give the whole command. Loading a state or
 * changing a cheat ends it; rewinding takes back what was pressed since. */
void game_start_input_recording(Game *game);
void game_stop_input_recording(Game *game);
/* Call it whenever the machine has moved. */
void game_follow_input_recording(Game *game);
void input_recording_add(InputRecording *recording, uint64_t frame, uint8_t held);
