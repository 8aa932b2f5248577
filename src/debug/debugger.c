/* The debugger's life, and what it shows of the CPU and the beam. */
#include <stdlib.h>
#include <string.h>

#include "debug/engine/engine.h"

Debugger *debug_create(hc_machine *machine, History *history)
{
    Debugger *debugger = calloc(1, sizeof *debugger);
    if (debugger) {
        debugger->state = DEBUG_RUNNING;
        debug_attach(debugger, machine, history);
    }
    return debugger;
}

void debug_destroy(Debugger *debugger)
{
    if (debugger) {
        trace_close(debugger);
        console_drop_sources(debugger);
        labels_free(&debugger->labels);
        free(debugger->search.previous);
        free(debugger);
    }
}

void debug_attach(Debugger *debugger, hc_machine *machine, History *history)
{
    if (debugger->machine) {
        memset(debugger->code_map, 0, sizeof debugger->code_map);
        debug_clear_mistakes(debugger);
    }
    debugger->machine = machine;
    debugger->history = history;
    debugger->state = debugger->state == DEBUG_REVERSING ? DEBUG_STOPPED : debugger->state;
    debugger->move = (DebugMove){.motion = DEBUG_CONTINUE};
    debugger->forward.began_at = MOMENT_NEVER;
    debugger->calls.known_at = debugger->mistakes.followed_to = debugger->timeline_at = MOMENT_NEVER;
    debugger->mistakes.knows_noise = false;
    debugger->message_clock_zero = 0;
    debugger->previous_status = debugger->status_at_stop = debug_status(debugger);
    free(debugger->search.previous);
    debugger->search = (RamSearch){0};
    apu_set_muted(&machine->apu, debugger->muted_channels);
    trace_attach(debugger);
}

hc_machine *debug_machine(const Debugger *debugger)
{
    return debugger->machine;
}

History *debug_history(const Debugger *debugger)
{
    return debugger->history;
}

Playback *debug_replay_from(Debugger *debugger, Clock span)
{
    Playback *spare = history_spare_playback(debugger->history);
    Moment now = debug_now(debugger);
    Moment start = now > span ? now - span : 0;
    if (spare) {
        playback_restore(spare, start);
        playback_run(spare, start, 0);
    }
    return spare;
}

/* Loading the edit back makes the machine just what any replay will make it. */
void debug_note_edit(Debugger *debugger)
{
    Moment before = debug_now(debugger);
    history_note_change(debugger->history);
    Moment now = debug_now(debugger);
    if (history_snapshot_before(debugger->history, now + 1) == now) {
        playback_restore(history_playback(debugger->history), now);
    }
    if (debugger->mistakes.followed_to == before) {
        debugger->mistakes.followed_to = now;
    }
}

/* ---- The CPU and the beam ---- */

DebugStatus debug_status(Debugger *debugger)
{
    hc_machine *machine = debugger->machine;
    const Sm83 *cpu = &machine->cpu;
    machine_settle(machine);
    bool lcd_on = machine->ppu.phase != PPU_OFF;
    bool sleeps = cpu->mode == SM83_HALTED || cpu->mode == SM83_HALTING;
    Beam beam = lcd_on ? beam_at(machine, machine->ppu.now) : (Beam){0};
    return (DebugStatus){.registers = hc_get_registers(machine),
                         .pc = place_mapped(machine, cpu->pc),
                         .ime = cpu->ime,
                         .halted = sleeps && !interrupts_pending(&machine->mmu.bus.interrupts),
                         .stopped = cpu->mode == SM83_STOPPED,
                         .locked_up = cpu->mode == SM83_LOCKED,
                         .double_speed = machine->divider.double_speed,
                         .color_mode = machine->ppu.color_mode,
                         .lcd_on = lcd_on,
                         .line = beam.line,
                         .dot = beam.dot,
                         .mode = ppu_mode(&machine->ppu),
                         .frame = hc_now(machine) / HC_TIME_PER_FRAME,
                         .cycles = hc_now(machine) / CLOCK_PER_CYCLE};
}

const DebugStatus *debug_previous_status(const Debugger *debugger)
{
    return &debugger->previous_status;
}

bool debug_set_register(Debugger *debugger, const char *name, int64_t value)
{
    if (!variable_write(variable_find(name), debugger->machine, value)) {
        return false;
    }
    debug_note_edit(debugger);
    return true;
}

size_t debug_pixels_drawn(Debugger *debugger)
{
    const Ppu *ppu = &debugger->machine->ppu;
    machine_settle(debugger->machine);
    size_t rows_above = (size_t)ppu->line * PPU_WIDTH;
    switch (ppu->phase) {
    case PPU_SCANNING: return rows_above;
    case PPU_DRAWING:
        return rows_above +
               (ppu->pipeline.x > FIRST_VISIBLE_X ? ppu->pipeline.x - (size_t)FIRST_VISIBLE_X : 0);
    case PPU_HBLANK: return rows_above + PPU_WIDTH;
    case PPU_ENTERING_VBLANK: return SCREEN_PIXELS;
    default: return 0;
    }
}

/* A Super Game Boy colours whole frames, so there the last one stays. */
size_t debug_beam_picture(Debugger *debugger, uint32_t pixels[HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT])
{
    hc_machine *machine = debugger->machine;
    size_t drawn = debug_pixels_drawn(debugger);
    memcpy(pixels, hc_picture(machine), SCREEN_PIXELS * sizeof *pixels);
    if (!machine->sgb) {
        memcpy(pixels, screen_row(&machine->ppu.screen, 0), drawn * sizeof *pixels);
    }
    return machine->ppu.phase == PPU_VBLANK || machine->ppu.phase == PPU_OFF ? SCREEN_PIXELS : drawn;
}
