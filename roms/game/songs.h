/* The music. A song is a tune and a chord a bar, from which sound.c makes the accompaniment. */
#ifndef SONGS_H
#define SONGS_H

#include "hardware.h"

/* clang-format off */
typedef enum {
    C2, Cs2, D2, Ds2, E2, F2, Fs2, G2, Gs2, A2, As2, B2,
    C3, Cs3, D3, Ds3, E3, F3, Fs3, G3, Gs3, A3, As3, B3,
    C4, Cs4, D4, Ds4, E4, F4, Fs4, G4, Gs4, A4, As4, B4,
    C5, Cs5, D5, Ds5, E5, F5, Fs5, G5, Gs5, A5, As5, B5,
    C6, Cs6, D6, Ds6, E6, F6, Fs6, G6, Gs6, A6, As6, B6,
    NOTE_COUNT,
    HOLD = NOTE_COUNT,
} Note;
/* clang-format on */

enum { STEPS_PER_BAR = 6, OCTAVE = 12, FIFTH = 7, MAJOR = 4, MINOR = 3 };

typedef struct {
    uint8_t root;
    uint8_t third;
    uint8_t tune[STEPS_PER_BAR];
} Bar;

typedef struct {
    const Bar *first;
    const Bar *end;
    uint8_t frames_per_step;
    bool repeats;
} Song;

extern const Song title_song, play_song, game_over_song, record_song;

#endif
