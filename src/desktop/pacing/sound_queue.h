/* The sound on its way to the card. It never holds more than 50 ms, and where sound is cut, by a pause,
 * a stall or a jump in time, the level glides instead of clicking. The caller does any locking. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { SOUND_RATE = 48000, SOUND_QUEUE_PAIRS = SOUND_RATE / 20 };

/* Turns a step in a signal into a short slope. */
typedef struct Glide {
    float last[2], offset[2];
    bool is_due;
} Glide;

/* All zeros is an empty queue. */
typedef struct SoundQueue {
    int16_t pairs[SOUND_QUEUE_PAIRS][2];
    size_t start, count;
    bool is_flowing; /* once it runs dry, it waits to be well filled */
    Glide in, out;
} SoundQueue;

/* `gain` is from 0 to 1. Returns false if there was no room for the end of it. */
bool sound_queue_push(SoundQueue *queue, const int16_t *pairs, size_t count, float gain);
/* Says that the next sound does not continue the last. */
void sound_queue_cut(SoundQueue *queue);
/* Always fills `pairs`. Returns false if any of it is silence in place of sound. */
bool sound_queue_pull(SoundQueue *queue, int16_t *pairs, size_t count);
/* While it is filling, this is the level that steering aims for. */
double sound_queue_seconds(const SoundQueue *queue);
