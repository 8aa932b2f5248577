#include "songs.h"

#define BARS(bars) (bars), (bars) + sizeof(bars) / sizeof(Bar)

/* clang-format off */
static const Bar waltz[] = {
    {G2, MAJOR, {D5, HOLD, HOLD, B4, D5, G5}},
    {C3, MAJOR, {E5, HOLD, HOLD, G5, HOLD, E5}},
    {G2, MAJOR, {D5, HOLD, B4, G4, A4, B4}},
    {D3, MAJOR, {A4, HOLD, HOLD, HOLD, HOLD, HOLD}},
    {E2, MINOR, {B4, HOLD, HOLD, E5, Fs5, G5}},
    {C3, MAJOR, {A5, HOLD, G5, E5, HOLD, C5}},
    {D3, MAJOR, {D5, HOLD, Fs5, A5, HOLD, Fs5}},
    {G2, MAJOR, {G5, HOLD, HOLD, HOLD, HOLD, HOLD}},
    {C3, MAJOR, {E5, HOLD, G5, C6, HOLD, B5}},
    {B2, MINOR, {B5, HOLD, Fs5, D5, HOLD, HOLD}},
    {A2, MINOR, {C5, HOLD, E5, A5, HOLD, G5}},
    {D3, MAJOR, {Fs5, HOLD, E5, D5, HOLD, HOLD}},
    {E2, MINOR, {G5, HOLD, E5, B4, HOLD, E5}},
    {A2, MINOR, {C5, D5, E5, A4, HOLD, C5}},
    {D3, MAJOR, {D5, HOLD, A4, Fs4, HOLD, A4}},
    {G2, MAJOR, {G4, HOLD, HOLD, HOLD, HOLD, HOLD}},
};

static const Bar jig[] = {
    {D3, MAJOR, {D5, HOLD, A4, D5, E5, Fs5}},
    {D3, MAJOR, {A5, HOLD, Fs5, E5, HOLD, D5}},
    {C3, MAJOR, {C5, HOLD, G4, C5, D5, E5}},
    {C3, MAJOR, {G5, E5, C5, E5, HOLD, HOLD}},
    {D3, MAJOR, {D5, HOLD, A4, D5, E5, Fs5}},
    {G2, MAJOR, {B5, HOLD, A5, G5, Fs5, G5}},
    {A2, MAJOR, {A5, E5, Cs5, A4, B4, Cs5}},
    {D3, MAJOR, {D5, HOLD, HOLD, D5, HOLD, HOLD}},
    {B2, MINOR, {Fs5, HOLD, B5, Fs5, HOLD, D5}},
    {G2, MAJOR, {G5, HOLD, B5, G5, HOLD, D5}},
    {D3, MAJOR, {Fs5, G5, A5, D6, HOLD, A5}},
    {A2, MAJOR, {Cs6, B5, A5, E5, HOLD, HOLD}},
    {B2, MINOR, {Fs5, HOLD, B5, Fs5, HOLD, D5}},
    {E2, MINOR, {E5, G5, B5, E6, HOLD, B5}},
    {A2, MAJOR, {Cs6, HOLD, A5, G5, Fs5, E5}},
    {D3, MAJOR, {D5, HOLD, Fs5, D5, HOLD, HOLD}},
    {G2, MAJOR, {B4, HOLD, HOLD, D5, HOLD, G5}},
    {D3, MAJOR, {Fs5, HOLD, HOLD, A4, HOLD, HOLD}},
    {E2, MINOR, {G4, HOLD, B4, E5, HOLD, G5}},
    {B2, MINOR, {Fs5, HOLD, HOLD, D5, HOLD, HOLD}},
    {G2, MAJOR, {B4, D5, G5, B5, HOLD, G5}},
    {C3, MAJOR, {C5, E5, G5, C6, HOLD, G5}},
    {A2, MAJOR, {A5, HOLD, E5, Cs5, HOLD, E5}},
    {A2, MAJOR, {A4, HOLD, HOLD, A4, B4, Cs5}},
};

static const Bar lament[] = {
    {D3, MINOR, {A5, HOLD, F5, D5, HOLD, F5}},
    {G2, MINOR, {G5, HOLD, D5, As4, HOLD, D5}},
    {A2, MAJOR, {Cs5, HOLD, E5, A4, HOLD, Cs5}},
    {D3, MINOR, {D5, HOLD, HOLD, HOLD, HOLD, HOLD}},
};

static const Bar fanfare[] = {
    {D3, MAJOR, {D5, Fs5, A5, D6, HOLD, A5}},
    {G2, MAJOR, {G5, B5, D6, G6, HOLD, D6}},
    {A2, MAJOR, {E6, HOLD, Cs6, A5, B5, Cs6}},
    {D3, MAJOR, {D6, HOLD, HOLD, HOLD, HOLD, HOLD}},
};
/* clang-format on */

const Song title_song = {BARS(waltz), 14, true};
const Song play_song = {BARS(jig), 10, true};
const Song game_over_song = {BARS(lament), 12, false};
const Song record_song = {BARS(fanfare), 7, false};
