/* What a program gets away with in some emulators, but not on the hardware. */
#pragma once

#include "debug/debugger.h"

typedef enum MistakeKind {
    MISTAKE_UNWRITTEN_RAM,
    MISTAKE_LOCKED_VRAM, /* and the CGB's palettes */
    MISTAKE_LOCKED_OAM,
    MISTAKE_DISABLED_RAM,
    MISTAKE_LCD_OFF,
    MISTAKE_OAM_CORRUPTION,
    MISTAKE_BANK_SWITCH,
    MISTAKE_KIND_COUNT,
} MistakeKind;

typedef enum MistakeAction { MISTAKE_IGNORE, MISTAKE_WARN, MISTAKE_BREAK } MistakeAction;

/* One for each kind and instruction, however often it is made. */
typedef struct Mistake {
    MistakeKind kind;
    Location pc;
    Location address; /* the first time, as are the next two */
    bool writes;
    Moment moment; /* just before the instruction, for debug_travel */
    uint64_t count;
} Mistake;

/* "unwritten-ram", ...; and a sentence for a tooltip. */
const char *mistake_name(MistakeKind kind);
const char *mistake_purpose(MistakeKind kind);

/* All are ignored at first, since looking for them takes the hooked loop. */
void debug_set_mistake_action(Debugger *debugger, MistakeKind kind, MistakeAction action);
void debug_set_all_mistake_actions(Debugger *debugger, MistakeAction action);
MistakeAction debug_mistake_action(const Debugger *debugger, MistakeKind kind);

size_t debug_mistake_count(const Debugger *debugger);
const Mistake *debug_mistake(const Debugger *debugger, size_t index);
void debug_clear_mistakes(Debugger *debugger);
/* "$0153 <Main+3> reads $C000 <wLives>, which was never written" */
DebugText debug_describe_mistake(const Debugger *debugger, const Mistake *mistake);

/* ---- For the engine ---- */

struct Access;
struct Observer;

bool mistakes_are_wanted(const Debugger *debugger);

/* Sets the observer's pages, and makes up for time that was not followed. */
void mistakes_resume(Debugger *debugger, struct Observer *observer);
void mistakes_see_coming_write(Debugger *debugger, struct Observer *observer, uint16_t address,
                               uint8_t value);
void mistakes_see_access(Debugger *debugger, struct Observer *observer, const struct Access *access);
void mistakes_see_oam_corruption(Debugger *debugger, struct Observer *observer, uint16_t address);
void mistakes_end_following(Debugger *debugger);
/* An edit has moved the history on from `before`, and no instruction has run. */
void mistakes_see_edit(Debugger *debugger, Moment before);

/* Of those that break: the one that has just ended the run, and the latest before a moment. Else NULL. */
const Mistake *mistakes_take_break(Debugger *debugger);
const Mistake *mistakes_latest_break(const Debugger *debugger, Moment before);
