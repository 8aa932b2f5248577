/* Running backwards. The spare machine replays the history a stretch at a time, latest first, and
 * notes where the move could end. Then the debugger's machine goes there. */
#include "debug/engine/engine.h"

/* Of emulated time, in one call. */
#define SLICE (16 * HC_TIME_PER_FRAME)
/* Most moves end close by, so the stretches begin short. */
#define FIRST_REACH (HC_TIME_PER_FRAME / 4)

typedef struct Candidate {
    Moment moment;
    TransferKind transfer; /* that the instruction made, and where that left SP and PC */
    uint16_t sp, pc;
} Candidate;

typedef struct Scanner {
    Observer observer;
    Debugger *debugger;
    Buffer candidates;
    Trips trips;
    bool has_tripped;
    Trip hit; /* the latest */
    Moment hit_at;
    Location hit_by;
} Scanner;

static size_t candidate_count(const Scanner *scanner)
{
    return scanner->candidates.size / sizeof(Candidate);
}

/* 1 is the latest. */
static Candidate *candidate_back(const Scanner *scanner, size_t count)
{
    return (Candidate *)scanner->candidates.data + candidate_count(scanner) - count;
}

static void propose(Scanner *scanner, Moment moment, TransferKind transfer)
{
    Candidate candidate = {.moment = moment, .transfer = transfer};
    if (scanner->debugger->move.count == 1 && moment < scanner->debugger->reverse.before) {
        scanner->candidates.size = 0;
    }
    if (moment < scanner->debugger->reverse.before) {
        buffer_append(&scanner->candidates, &candidate, sizeof candidate);
    }
}

/* An access stops the machine before its instruction. An interrupt stops it in the handler. */
static void judge_trips(Scanner *scanner)
{
    Observer *observer = &scanner->observer;
    scanner->has_tripped |= scanner->trips.count > 0;
    Trip hit = breakpoints_judge(&scanner->trips, observer->machine, false);
    if (!hit.entry) {
        return;
    }
    Moment moment =
        hit.entry->shown.kind == BREAK_INTERRUPT ? observer_now(observer) : observer->step.began_at;
    if (moment < scanner->debugger->reverse.before) {
        scanner->hit = hit;
        scanner->hit_at = moment;
        scanner->hit_by = observer->step.pc;
    }
}

static void on_step(Observer *observer)
{
    Scanner *scanner = (Scanner *)observer;
    Debugger *debugger = scanner->debugger;
    const Step *step = &observer->step;
    Goal goal = debugger->reverse.goal;
    code_map_mark(debugger, step->pc);
    if (breakpoints_may_stop_at(&debugger->breakpoints, step->pc.address)) {
        breakpoints_see_pc(debugger, observer, &scanner->trips, step->pc);
        judge_trips(scanner);
    }
    if (step->opcode == OPCODE_LD_B_B) {
        breakpoints_see_step(debugger, observer, &scanner->trips);
    }
    if (goal == GOAL_INSTRUCTION ||
        (goal == GOAL_LOCATION && place_matches(observer->machine, debugger->move.location, step->pc))) {
        propose(scanner, step->began_at, TRANSFER_NONE);
    }
}

static bool is_wanted_call(const Reverse *reverse, const Transfer *transfer)
{
    bool is_call = transfer->kind == TRANSFER_CALL;
    if (reverse->return_address >= 0) {
        return is_call && transfer->from.address + 3 == reverse->return_address;
    }
    return (is_call || transfer->kind == TRANSFER_INTERRUPT) && transfer->sp >= reverse->least_slot;
}

static void on_transfer(Observer *observer, const Transfer *transfer)
{
    Scanner *scanner = (Scanner *)observer;
    const Reverse *reverse = &scanner->debugger->reverse;
    bool is_interrupt = transfer->kind == TRANSFER_INTERRUPT;
    breakpoints_see_transfer(scanner->debugger, observer, &scanner->trips, transfer);
    if (reverse->goal == GOAL_INTERRUPT && is_interrupt) {
        propose(scanner, transfer->ended_at, transfer->kind);
    } else if (reverse->goal == GOAL_CALL && is_wanted_call(reverse, transfer)) {
        propose(scanner, transfer->began_at, transfer->kind);
    } else if (reverse->goal == GOAL_INSTRUCTION && !is_interrupt && candidate_count(scanner) > 0) {
        bool follows_call =
            opcode_call_length(hc_peek(observer->machine, (uint16_t)(transfer->to.address - 3))) == 3;
        if (transfer->kind != TRANSFER_JUMP_TO_HL || follows_call) {
            *candidate_back(scanner, 1) =
                (Candidate){transfer->began_at, transfer->kind, transfer->sp, transfer->to.address};
        }
    }
}

static void on_access(Observer *observer, const Access *access)
{
    Scanner *scanner = (Scanner *)observer;
    breakpoints_see_access(scanner->debugger, observer, &scanner->trips, access);
}

/* Returns where it began, which is the first boundary from `start` on. */
static Moment scan(Scanner *scanner, Playback *spare, Moment start, bool follows_steps)
{
    const Breakpoints *breakpoints = &scanner->debugger->breakpoints;
    const Reverse *reverse = &scanner->debugger->reverse;
    scanner->observer =
        (Observer){.tap = {.read_pages = breakpoints->read_pages, .write_pages = breakpoints->write_pages},
                   .follows_steps = follows_steps,
                   .follows_dma = breakpoints->read_pages | breakpoints->write_pages,
                   .on_step = on_step,
                   .on_transfer = on_transfer,
                   .on_access = on_access};
    scanner->candidates.size = 0;
    scanner->has_tripped = false;
    scanner->hit.entry = NULL;
    playback_restore(spare, start);
    playback_run(spare, start, 0);
    start = playback_now(spare);
    observer_attach(&scanner->observer, spare->machine, spare);
    while (playback_now(spare) < reverse->searched_to) {
        if (playback_run(spare, reverse->searched_to, reverse->goal == GOAL_FRAME ? HC_EVENT_FRAME : 0) &
            HC_EVENT_FRAME) {
            propose(scanner, playback_now(spare), TRANSFER_NONE);
        }
        observer_flush(&scanner->observer);
        judge_trips(scanner);
    }
    observer_detach(&scanner->observer);
    return clock_earlier(start, reverse->searched_to);
}

/* ---- The move ---- */

static void aim(Debugger *debugger, Goal goal, Moment before)
{
    debugger->reverse = (Reverse){
        .goal = goal, .before = before, .searched_to = before, .reach = FIRST_REACH, .return_address = -1};
}

/* One step over is a step back and, if that was a return, a search for its call. From an interrupt, it is
 * another step back. */
static bool goes_on_from(Debugger *debugger, Candidate found)
{
    DebugMove *move = &debugger->move;
    bool has_returned = found.transfer == TRANSFER_RETURN || found.transfer == TRANSFER_JUMP_TO_HL;
    if (move->motion == DEBUG_STEP_OVER && has_returned) {
        aim(debugger, GOAL_CALL, found.moment);
        debugger->reverse.least_slot = (uint16_t)(found.sp - 2);
        debugger->reverse.return_address = found.transfer == TRANSFER_RETURN ? -1 : found.pc;
        return true;
    }
    if (move->motion == DEBUG_STEP_OVER && (found.transfer == TRANSFER_INTERRUPT || --move->count > 0)) {
        aim(debugger, GOAL_INSTRUCTION, found.moment);
        return true;
    }
    if (move->motion == DEBUG_STEP_OUT && --move->count > 0) {
        history_seek(debugger->history, found.moment);
        reverse_begin(debugger);
        return true;
    }
    return false;
}

static const Mistake *latest_breaking_mistake(const Debugger *debugger, Moment before)
{
    const Mistake *latest = NULL;
    for (size_t i = 0; i < debugger->mistakes.count; i++) {
        const Mistake *mistake = &debugger->mistakes.list[i];
        if (debugger->mistakes.actions[mistake->kind] == MISTAKE_BREAK && mistake->moment < before &&
            (!latest || mistake->moment > latest->moment)) {
            latest = mistake;
        }
    }
    return latest;
}

static void conclude(Debugger *debugger, const Scanner *scanner, Moment start)
{
    DebugMove *move = &debugger->move;
    bool counts_here = move->motion != DEBUG_STEP_OVER && move->motion != DEBUG_STEP_OUT;
    size_t wanted = counts_here ? move->count : 1;
    const Candidate *found = candidate_count(scanner) >= wanted ? candidate_back(scanner, wanted) : NULL;
    Moment reached = found ? found->moment : start;
    const Mistake *mistake = latest_breaking_mistake(debugger, debugger->reverse.before);
    bool has_hit = scanner->hit.entry && scanner->hit_at >= reached;
    if (mistake && mistake->moment >= (has_hit ? scanner->hit_at + 1 : reached)) {
        history_seek(debugger->history, mistake->moment);
        control_stop(debugger, DEBUG_MISTAKE, debug_describe_mistake(debugger, mistake).text);
    } else if (has_hit) {
        history_seek(debugger->history, scanner->hit_at);
        control_stop_for_trip(debugger, &scanner->hit, scanner->hit_by);
    } else if (!found) {
        move->count -= (unsigned)candidate_count(scanner);
        debugger->reverse.searched_to = start;
    } else if (!goes_on_from(debugger, *found)) {
        debug_travel(debugger, found->moment);
    }
}

/* Returns the work that it took. Where no watchpoint trips, the instructions need not be told apart. */
static Clock search_stretch(Scanner *scanner, Playback *spare)
{
    enum { GROWTH = 8, COST_OF_STEPS = 4 };
    Debugger *debugger = scanner->debugger;
    Reverse *reverse = &debugger->reverse;
    Moment end = reverse->searched_to;
    Clock span = clock_earlier(end - history_snapshot_before(debugger->history, end), reverse->reach);
    bool needs_steps =
        debugger->breakpoints.any_in_code || (reverse->goal != GOAL_NONE && reverse->goal < GOAL_INTERRUPT);
    reverse->reach = clock_earlier(reverse->reach * GROWTH, CLOCK_NEVER / GROWTH);
    Moment start = scan(scanner, spare, end - span, needs_steps);
    if (!needs_steps && scanner->has_tripped) {
        scan(scanner, spare, end - span, true);
    }
    conclude(debugger, scanner, start);
    return needs_steps ? span : span / COST_OF_STEPS;
}

void reverse_search(Debugger *debugger)
{
    History *history = debugger->history;
    Reverse *reverse = &debugger->reverse;
    Playback *spare = history_spare_playback(history);
    Scanner scanner = {.debugger = debugger};
    for (Clock work = 0; work < SLICE && debugger->state == DEBUG_REVERSING;) {
        if (!spare) {
            control_stop(debugger, DEBUG_PAUSED, "There is no memory to replay the history in");
        } else if (reverse->searched_to <= history_oldest(history)) {
            history_seek(history, 0);
            control_stop(debugger, DEBUG_START_OF_HISTORY, "The history begins here");
        } else {
            work += search_stretch(&scanner, spare) + 1;
        }
    }
    buffer_free(&scanner.candidates);
}

void reverse_begin(Debugger *debugger)
{
    static const Goal goals[] = {
        [DEBUG_CONTINUE] = GOAL_NONE,         [DEBUG_STEP_INTO] = GOAL_INSTRUCTION,
        [DEBUG_STEP_OVER] = GOAL_INSTRUCTION, [DEBUG_STEP_OUT] = GOAL_CALL,
        [DEBUG_TO_LOCATION] = GOAL_LOCATION,  [DEBUG_TO_SCANLINE] = GOAL_NONE,
        [DEBUG_TO_FRAME] = GOAL_FRAME,        [DEBUG_TO_INTERRUPT] = GOAL_INTERRUPT,
    };
    DebugMotion motion = debugger->move.motion;
    Moment now = debug_now(debugger);
    CallFrame frame;
    aim(debugger, goals[motion], now);
    if (motion == DEBUG_TO_SCANLINE) {
        debug_travel(debugger, control_line_start(debugger, -(int64_t)debugger->move.count));
    } else if (motion == DEBUG_STEP_OUT && control_innermost_frame(debugger, &frame)) {
        debugger->reverse.least_slot = frame.slot;
    } else if (motion == DEBUG_CONTINUE && !debugger->breakpoints.any) {
        const Mistake *mistake = latest_breaking_mistake(debugger, now);
        debugger->reverse.searched_to = mistake ? mistake->moment + 1 : 0;
    }
}
