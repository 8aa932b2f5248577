/* Channel 2 plays the tune, 1 the chords, 3 the bass and 4 the drums. Effects borrow 1 and 4. */
#ifndef SOUND_H
#define SOUND_H

#include "songs.h"

void sound_start(void);
void sound_update(void);

void music_play(const Song *song);
void music_pause(bool paused);

typedef enum {
    SOUND_SELECT,
    SOUND_CATCH,
    SOUND_FEED,
    SOUND_BONUS,
    SOUND_SQUAWK,
    SOUND_HURT,
    SOUND_HUNGRY,
} Jingle;

typedef enum { NOISE_FLAP, NOISE_SPLASH, NOISE_CRUNCH } Noise;

void sound_jingle(Jingle which, uint8_t semitones_up);
void sound_noise(Noise which);

#endif
