#include "save.h"

#define RAM_GATE REGISTER(0x1000) /* anywhere below $2000 */
#define RECORD ((volatile Record *)0xA000)
#define SIGNATURE 0x4B42 /* "BK" */

enum { RAM_CLOSED = 0x00, RAM_OPEN = 0x0A };
enum { FIRST_VERSION = 1, THIS_VERSION = 1 };

/* A later version may only add fields at the end, so that every release opens every save. */
typedef struct {
    uint16_t signature;
    uint8_t version;
    uint16_t score;
    uint16_t inverted_score;
} Record;

uint16_t best_score;

/* The RAM is open only while in use, so that switching off cannot scribble on it. */
void save_load(void)
{
    RAM_GATE = RAM_OPEN;
    bool is_sound = RECORD->signature == SIGNATURE && RECORD->version >= FIRST_VERSION &&
                    (RECORD->score ^ RECORD->inverted_score) == 0xFFFF;
    best_score = is_sound ? RECORD->score : 0;
    RAM_GATE = RAM_CLOSED;
}

void save_store(void)
{
    RAM_GATE = RAM_OPEN;
    RECORD->signature = SIGNATURE;
    RECORD->version = THIS_VERSION;
    RECORD->score = best_score;
    RECORD->inverted_score = ~best_score;
    RAM_GATE = RAM_CLOSED;
}
