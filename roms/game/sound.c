#include "sound.h"

#define ENVELOPE(volume, decay) (uint8_t)((unsigned)(volume) << 4 | (decay))

enum { TRIGGER = 0x80, USE_LENGTH = 0x40, POWER_ON = 0x80, WAVE_HALF_VOLUME = 0x40, BASS_LENGTH = 256 - 70 };
enum { DUTY_12 = 0x00, DUTY_25 = 0x40, DUTY_50 = 0x80 };
enum { SWEEP_NONE = 0x08, SWEEP_FALLING = 0x2C, JINGLE_NOTES = 5 };

typedef struct {
    uint8_t sweep, duty, frames_per_note;
    uint8_t notes[JINGLE_NOTES + 1]; /* ends with HOLD */
} JingleScore;

typedef struct {
    uint8_t envelope, pitch, frames;
} Burst;

/* 2048 - 131072 / hertz */
/* clang-format off */
static const uint16_t periods[NOTE_COUNT] = {
      44,  157,  263,  363,  457,  547,  631,  711,  786,  856,  923,  986,
    1046, 1102, 1155, 1205, 1253, 1297, 1339, 1379, 1417, 1452, 1486, 1517,
    1547, 1575, 1602, 1627, 1650, 1673, 1694, 1714, 1732, 1750, 1767, 1783,
    1798, 1812, 1825, 1837, 1849, 1860, 1871, 1881, 1890, 1899, 1907, 1915,
    1923, 1930, 1936, 1943, 1949, 1954, 1959, 1964, 1969, 1974, 1978, 1982,
};
/* clang-format on */

static const uint8_t triangle_wave[16] = {0x01, 0x23, 0x45, 0x67, 0x89, 0xAB, 0xCD, 0xEF,
                                          0xFF, 0xEC, 0xA8, 0x76, 0x54, 0x32, 0x11, 0x00};

static const JingleScore jingles[] = {
    [SOUND_SELECT] = {SWEEP_NONE, DUTY_50, 4, {A5, D6, HOLD}},
    [SOUND_CATCH] = {SWEEP_NONE, DUTY_50, 3, {D5, A5, HOLD}},
    [SOUND_FEED] = {SWEEP_NONE, DUTY_25, 4, {D5, Fs5, A5, D6, HOLD}},
    [SOUND_BONUS] = {SWEEP_NONE, DUTY_50, 4, {A5, D6, Fs6, D6, A6, HOLD}},
    [SOUND_SQUAWK] = {0x3F, DUTY_12, 7, {A6, Fs6, A6, HOLD}},
    [SOUND_HURT] = {SWEEP_FALLING, DUTY_25, 10, {A5, D5, HOLD}},
    [SOUND_HUNGRY] = {SWEEP_NONE, DUTY_12, 4, {Fs6, A6, HOLD}},
};

static const Burst noises[] = {
    [NOISE_FLAP] = {ENVELOPE(4, 1), 0x53, 4},
    [NOISE_SPLASH] = {ENVELOPE(8, 3), 0x34, 20},
    [NOISE_CRUNCH] = {ENVELOPE(13, 2), 0x6B, 24},
};

static const Burst drums[STEPS_PER_BAR] = {
    {ENVELOPE(6, 1), 0x71}, {0}, {ENVELOPE(2, 1), 0x10}, {ENVELOPE(4, 1), 0x32}, {0}, {ENVELOPE(2, 1), 0x10},
};

static const Song *song;
static const Bar *bar;
static uint8_t step, frames_to_step;
static bool is_paused;

static const JingleScore *jingle;
static uint8_t jingle_note, jingle_shift, frames_to_jingle_note;
static uint8_t frames_of_noise;

void sound_start(void)
{
    NR52 = 0;
    NR52 = POWER_ON;
    NR50 = 0x77;
    NR51 = 0xFF;
    for (uint8_t i = 0; i < sizeof triangle_wave; i++) {
        WAVE_RAM[i] = triangle_wave[i];
    }
}

static void play_pulse_1(uint8_t note, uint8_t envelope)
{
    uint16_t period = periods[note];
    NR12 = envelope;
    NR13 = (uint8_t)period;
    NR14 = period >> 8 | TRIGGER;
}

static void play_tune(uint8_t note)
{
    uint16_t period = periods[note];
    NR21 = DUTY_25;
    NR22 = ENVELOPE(9, 4);
    NR23 = (uint8_t)period;
    NR24 = period >> 8 | TRIGGER;
}

static void play_bass(uint8_t note)
{
    /* The wave channel sounds an octave below a pulse channel of the same period. */
    uint16_t period = periods[note + OCTAVE];
    /* On a DMG, triggering it while it plays can corrupt wave RAM. */
    NR30 = 0;
    NR30 = POWER_ON;
    NR31 = BASS_LENGTH;
    NR32 = WAVE_HALF_VOLUME;
    NR33 = (uint8_t)period;
    NR34 = period >> 8 | TRIGGER | USE_LENGTH;
}

static void play_burst(const Burst *burst)
{
    NR42 = burst->envelope;
    NR43 = burst->pitch;
    NR44 = TRIGGER;
}

/* Oom-pa-pa, twice a bar. */
static void play_accompaniment(void)
{
    uint8_t root = bar->root;
    if (step == 0) {
        play_bass(root);
    } else if (step == 3) {
        play_bass(root + FIFTH);
    } else if (!jingle) {
        NR10 = SWEEP_NONE;
        NR11 = DUTY_50;
        play_pulse_1(root + OCTAVE + (step == 1 || step == 4 ? bar->third : FIFTH), ENVELOPE(5, 2));
    }
    if (!frames_of_noise && drums[step].envelope) {
        play_burst(&drums[step]);
    }
}

static void play_step(void)
{
    if (bar->tune[step] != HOLD) {
        play_tune(bar->tune[step]);
    }
    play_accompaniment();
    frames_to_step = song->frames_per_step;
    if (++step == STEPS_PER_BAR) {
        step = 0;
        if (++bar == song->end) {
            bar = song->repeats ? song->first : 0;
        }
    }
}

static void play_jingle_note(void)
{
    uint8_t note = jingle->notes[jingle_note++];
    if (note == HOLD) {
        jingle = 0;
        return;
    }
    NR10 = jingle->sweep;
    NR11 = jingle->duty;
    play_pulse_1(note + jingle_shift, ENVELOPE(12, 1));
    frames_to_jingle_note = jingle->frames_per_note;
}

void sound_update(void)
{
    if (frames_of_noise) {
        frames_of_noise--;
    }
    if (jingle && --frames_to_jingle_note == 0) {
        play_jingle_note();
    }
    if (bar && !is_paused && --frames_to_step == 0) {
        play_step();
    }
}

void music_play(const Song *new_song)
{
    song = new_song;
    bar = song->first;
    step = 0;
    frames_to_step = 1;
}

/* Every note dies away by itself, so there is nothing to silence. */
void music_pause(bool paused)
{
    is_paused = paused;
}

void sound_jingle(Jingle which, uint8_t semitones_up)
{
    jingle = &jingles[which];
    jingle_shift = semitones_up;
    jingle_note = 0;
    frames_to_jingle_note = 1;
}

void sound_noise(Noise which)
{
    play_burst(&noises[which]);
    frames_of_noise = noises[which].frames;
}
