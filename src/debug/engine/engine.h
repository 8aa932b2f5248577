/* The debugger's insides, shared by the files of src/debug alone. */
#pragma once

#include <stdio.h>

#include "debug/breakpoints.h"
#include "debug/console.h"
#include "debug/engine/formula.h"
#include "debug/engine/shadow_stack.h"
#include "debug/labels.h"
#include "debug/mistakes.h"
#include "debug/pixel.h"
#include "debug/profiler.h"
#include "debug/timeline.h"
#include "debug/toolchain.h"
#include "debug/trace.h"
#include "host/file.h"

/* ---- Breakpoints ---- */

enum { BREAKPOINT_LIMIT = 256, TRIP_LIMIT = 32, DISPLAY_LIMIT = 32 };

typedef struct BreakEntry {
    Breakpoint shown;
    bool follows_symbol;
    Formula condition; /* of length 0 for none */
} BreakEntry;

typedef struct Breakpoints {
    size_t count;
    unsigned last_id;

    /* Of those that are enabled */
    bool any, any_in_code;
    uint16_t read_pages, write_pages;
    uint8_t addresses[ADDRESS_COUNT / 8]; /* a bit for each with a BREAK_EXECUTE */

    BreakEntry entries[BREAKPOINT_LIMIT];
} Breakpoints;

/* A breakpoint whose condition waits for the end of the instruction. */
typedef struct Trip {
    BreakEntry *entry;
    Access access;
    uint8_t interrupt;
} Trip;

typedef struct Trips {
    size_t count;
    Trip trips[TRIP_LIMIT];
} Trips;

static inline bool break_kind_watches(BreakKind kind)
{
    return kind == BREAK_WRITE || kind == BREAK_READ || kind == BREAK_ACCESS;
}

static inline bool break_entry_is_live(const BreakEntry *entry)
{
    return entry->shown.enabled && !entry->shown.unresolved;
}

static inline bool breakpoints_may_stop_at(const Breakpoints *breakpoints, uint16_t address)
{
    return breakpoints->addresses[address / 8] >> address % 8 & 1;
}

/* Each adds to `trips`, and all but the first end the observer's run if they do. */
void breakpoints_see_pc(Debugger *debugger, Observer *observer, Trips *trips, Location pc);
void breakpoints_see_step(Debugger *debugger, Observer *observer, Trips *trips);
void breakpoints_see_access(Debugger *debugger, Observer *observer, Trips *trips, const Access *access);
void breakpoints_see_transfer(Debugger *debugger, Observer *observer, Trips *trips, const Transfer *transfer);
/* Empties `trips`, and returns one that stops the machine; its entry is NULL if none does. */
Trip breakpoints_judge(Trips *trips, hc_machine *machine, bool counts_hits);
void breakpoints_follow_symbols(Debugger *debugger);

/* ---- Moving ---- */

typedef struct Forward {
    Observer observer;
    Debugger *debugger;
    Moment began_at;   /* nothing stops the instruction that the move begins with */
    Moment arrives_at; /* for a move by time */
    ShadowStack calls; /* those to step over or out of */
    bool has_arrived;
    Trips trips;
    Trip hit;
    bool has_mistake; /* one that breaks */
    Mistake mistake;
} Forward;

typedef enum Goal { GOAL_NONE, GOAL_INSTRUCTION, GOAL_CALL, GOAL_LOCATION, GOAL_INTERRUPT, GOAL_FRAME } Goal;

typedef struct Reverse {
    Goal goal;
    Moment before; /* the goal lies before this */
    Moment searched_to;
    Clock reach;         /* of the next stretch, which begins at a snapshot at the earliest */
    uint16_t least_slot; /* for GOAL_CALL */
    int return_address;  /* for GOAL_CALL; -1 for any */
} Reverse;

void forward_begin(Debugger *debugger);
uint32_t forward_run(Debugger *debugger, hc_time time, uint32_t stop_on);
void reverse_begin(Debugger *debugger);
void reverse_search(Debugger *debugger);

/* When the line that is `lines` after the present one begins. */
Moment control_line_start(const Debugger *debugger, int64_t lines);
void control_stop(Debugger *debugger, DebugReason reason, const char *why);
void control_stop_for_trip(Debugger *debugger, const Trip *trip, Location pc);
/* Sets out for the caller of the innermost frame; false, after a stop, if there is none. */
bool control_innermost_frame(Debugger *debugger, CallFrame *frame);

/* ---- Names ---- */

typedef struct Labels {
    Symbols symbols;
    const Symbol **sorted; /* by bank and address */
} Labels;

const Symbol *labels_find(const Debugger *debugger, const char *name);
void labels_free(Labels *labels);

/* ---- What is followed while the hooked loop runs ---- */

typedef struct Calls {
    ShadowStack stack;
    Moment known_at; /* MOMENT_NEVER if nothing is known */
    hc_time before_change;
} Calls;

/* Brings the shadow stack up to the present, by replay. */
void calls_catch_up(Debugger *debugger);
void calls_rewind(Debugger *debugger, Moment moment);
/* The stack outlasts an edit, but not a state from another time. */
void calls_see_change(Calls *calls, const Observer *observer, bool done);

/* A bit for each address and, in the ROM's switched half, each bank. */
enum { CODE_MAP_BITS = HC_MAX_ROM_SIZE + ADDRESS_COUNT };

static inline size_t code_map_index(Location pc)
{
    bool is_banked = pc.bank > 0 && pc.address < VRAM_START;
    return is_banked
               ? ADDRESS_COUNT + ((size_t)pc.bank * CART_ROM_BANK_SIZE + pc.address % CART_ROM_BANK_SIZE) %
                                     HC_MAX_ROM_SIZE
               : pc.address;
}

enum { MISTAKE_LIMIT = 1024, WATCHED_RAM_SIZE = WRAM_BANK_COUNT * WRAM_BANK_SIZE + HRAM_SIZE };

typedef struct Mistakes {
    MistakeAction actions[MISTAKE_KIND_COUNT];
    size_t count;
    Mistake list[MISTAKE_LIMIT];
    Moment counted_to[MISTAKE_LIMIT];

    Moment followed_to; /* MOMENT_NEVER before the first look */
    bool knows_noise;
    uint8_t noise[WATCHED_RAM_SIZE]; /* what RAM holds at power-on */
    Moment first_writes[WATCHED_RAM_SIZE];
} Mistakes;

bool mistakes_are_wanted(const Debugger *debugger);
/* Sets the observer's pages, and makes up for time that was not followed. */
void mistakes_resume(Debugger *debugger, Observer *observer);
void mistakes_see_coming_write(Debugger *debugger, uint16_t address, uint8_t value);
void mistakes_see_access(Debugger *debugger, const Access *access);
void mistakes_note(Debugger *debugger, MistakeKind kind, Location address, bool writes);

enum { PROFILE_SLOTS = 8192 };

typedef struct Profiler {
    bool is_on, is_asleep;
    Moment counted_to;
    Clock frame_time, frame_busy_time;
    Profile profile;
    uint64_t pass, passes[PROFILE_SLOTS];
    bool is_taken[PROFILE_SLOTS];
    ProfileRoutine slots[PROFILE_SLOTS], sorted[PROFILE_SLOTS];
} Profiler;

/* Gives the time up to `moment` to the routines on the stack. */
void profiler_count(Debugger *debugger, Moment moment);
void profiler_count_call(Debugger *debugger, Location routine);

typedef struct Trace {
    FILE *stream;
    TraceFormat format;
    bool has_next_line;
    DebugText path;
} Trace;

/* Prepares the machine for the trace, if there is one. */
void trace_attach(Debugger *debugger);
void trace_step(Debugger *debugger);
void trace_interrupt(Debugger *debugger);
/* debug_stop_trace, without a touch of the machine. */
bool trace_close(Debugger *debugger);

/* ---- The console ---- */

enum { LOG_LINES = 2000, LOG_LINE_SIZE = 320, RECALL_LIMIT = 200, SOURCE_DEPTH_LIMIT = 8 };

typedef struct SourceFile {
    TextReader reader;
    DebugText path;
} SourceFile;

typedef struct Console {
    uint64_t logged, cleared_at;
    ConsoleListener *listener;
    void *listener_context;
    size_t recall_count;
    size_t source_depth;
    SourceFile sources[SOURCE_DEPTH_LIMIT];
    bool wants_quit;
    int exit_status;
    uint8_t pressed;
    DebugText choices[COMPLETION_LIMIT];
    size_t answer_count;
    Moment answers[PIXEL_PART_LIMIT]; /* of the last `who` or `pixel` */
    uint8_t styles[LOG_LINES];
    char lines[LOG_LINES][LOG_LINE_SIZE];
    char recalled[RECALL_LIMIT][LOG_LINE_SIZE];
} Console;

void console_drop_sources(Debugger *debugger);
/* "FILE:LINE: " while a command file runs; else empty. */
DebugText console_origin(const Debugger *debugger);
/* The instruction at PC, and the displays. */
void console_show_position(Debugger *debugger);

/* ---- The rest ---- */

/* A file is read again when it has changed and then stayed the same for one look. */
typedef struct FileWatch {
    FileStamp loaded, seen;
} FileWatch;

typedef struct RamSearch {
    size_t size, wram_size;
    uint8_t *previous; /* then a flag for each byte that is still a candidate */
} RamSearch;

struct Debugger {
    hc_machine *machine;
    History *history; /* NULL under monitor.h */

    DebugState state;
    DebugMove move; /* its count is what is left */
    Forward forward;
    Reverse reverse;
    DebugStop stop;
    DebugStatus status_at_stop, previous_status;

    Labels labels;
    Calls calls;
    Trace trace;
    RamSearch search;
    FileWatch rom_watch, symbols_watch;
    hc_time message_clock_zero;
    unsigned muted_channels; /* for the next machine too */
    size_t display_count;
    DebugText displays[DISPLAY_LIMIT];
    Moment timeline_at;
    uint64_t timeline_revision;

    /* These are large, and cost no memory until they are touched. */
    Timeline timeline;
    Breakpoints breakpoints;
    Mistakes mistakes;
    Profiler profiler;
    Console console;
    uint8_t code_map[CODE_MAP_BITS / 8];
};

static inline Moment debug_now(const Debugger *debugger)
{
    return debugger->history ? history_now(debugger->history) : hc_now(debugger->machine);
}

static inline void code_map_mark(Debugger *debugger, Location pc)
{
    size_t index = code_map_index(pc);
    debugger->code_map[index / 8] |= (uint8_t)((pc.bank != BANK_BOOT) << index % 8);
}

/* The spare machine at the first boundary from `span` ago on; NULL without memory. */
Playback *debug_replay_from(Debugger *debugger, Clock span);
/* After an edit of the machine. */
void debug_note_edit(Debugger *debugger);
/* Of the picture that is not finished yet. */
size_t debug_pixels_drawn(Debugger *debugger);
