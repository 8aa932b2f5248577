#include "songs.h"

#define BARS(bars) bars, bars + sizeof bars / sizeof bars[0]
#define __ HOLD

/* clang-format off */
static const Bar waltz[] = {
    {G2, MAJOR, {D5, __, __, B4, D5, G5}},
    {C3, MAJOR, {E5, __, __, G5, __, E5}},
    {G2, MAJOR, {D5, __, B4, G4, A4, B4}},
    {D3, MAJOR, {A4, __, __, __, __, __}},
    {E2, MINOR, {B4, __, __, E5, Fs5, G5}},
    {C3, MAJOR, {A5, __, G5, E5, __, C5}},
    {D3, MAJOR, {D5, __, Fs5, A5, __, Fs5}},
    {G2, MAJOR, {G5, __, __, __, __, __}},
    {C3, MAJOR, {E5, __, G5, C6, __, B5}},
    {B2, MINOR, {B5, __, Fs5, D5, __, __}},
    {A2, MINOR, {C5, __, E5, A5, __, G5}},
    {D3, MAJOR, {Fs5, __, E5, D5, __, __}},
    {E2, MINOR, {G5, __, E5, B4, __, E5}},
    {A2, MINOR, {C5, D5, E5, A4, __, C5}},
    {D3, MAJOR, {D5, __, A4, Fs4, __, A4}},
    {G2, MAJOR, {G4, __, __, __, __, __}},
};

static const Bar jig[] = {
    {D3, MAJOR, {D5, __, A4, D5, E5, Fs5}},
    {D3, MAJOR, {A5, __, Fs5, E5, __, D5}},
    {C3, MAJOR, {C5, __, G4, C5, D5, E5}},
    {C3, MAJOR, {G5, E5, C5, E5, __, __}},
    {D3, MAJOR, {D5, __, A4, D5, E5, Fs5}},
    {G2, MAJOR, {B5, __, A5, G5, Fs5, G5}},
    {A2, MAJOR, {A5, E5, Cs5, A4, B4, Cs5}},
    {D3, MAJOR, {D5, __, __, D5, __, __}},
    {B2, MINOR, {Fs5, __, B5, Fs5, __, D5}},
    {G2, MAJOR, {G5, __, B5, G5, __, D5}},
    {D3, MAJOR, {Fs5, G5, A5, D6, __, A5}},
    {A2, MAJOR, {Cs6, B5, A5, E5, __, __}},
    {B2, MINOR, {Fs5, __, B5, Fs5, __, D5}},
    {E2, MINOR, {E5, G5, B5, E6, __, B5}},
    {A2, MAJOR, {Cs6, __, A5, G5, Fs5, E5}},
    {D3, MAJOR, {D5, __, Fs5, D5, __, __}},
    {G2, MAJOR, {B4, __, __, D5, __, G5}},
    {D3, MAJOR, {Fs5, __, __, A4, __, __}},
    {E2, MINOR, {G4, __, B4, E5, __, G5}},
    {B2, MINOR, {Fs5, __, __, D5, __, __}},
    {G2, MAJOR, {B4, D5, G5, B5, __, G5}},
    {C3, MAJOR, {C5, E5, G5, C6, __, G5}},
    {A2, MAJOR, {A5, __, E5, Cs5, __, E5}},
    {A2, MAJOR, {A4, __, __, A4, B4, Cs5}},
};

static const Bar lament[] = {
    {D3, MINOR, {A5, __, F5, D5, __, F5}},
    {G2, MINOR, {G5, __, D5, As4, __, D5}},
    {A2, MAJOR, {Cs5, __, E5, A4, __, Cs5}},
    {D3, MINOR, {D5, __, __, __, __, __}},
};

static const Bar fanfare[] = {
    {D3, MAJOR, {D5, Fs5, A5, D6, __, A5}},
    {G2, MAJOR, {G5, B5, D6, G6, __, D6}},
    {A2, MAJOR, {E6, __, Cs6, A5, B5, Cs6}},
    {D3, MAJOR, {D6, __, __, __, __, __}},
};
/* clang-format on */

const Song title_song = {BARS(waltz), 14, true};
const Song play_song = {BARS(jig), 10, true};
const Song game_over_song = {BARS(lament), 12, false};
const Song record_song = {BARS(fanfare), 7, false};
