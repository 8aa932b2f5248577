#include <string.h>

#include "base/registers.h"
#include "debug/engine/engine.h"

enum {
    MAPPER_PAGES = 0x00FF,
    VRAM_PAGES = 0x0300,
    CART_RAM_PAGES = 0x0C00,
    WORK_RAM_PAGES = 0xF000,
    HIGH_PAGE = 0x8000,
};

typedef struct KindInfo {
    const char *name, *purpose;
    uint16_t read_pages, write_pages;
} KindInfo;

static const KindInfo kinds[MISTAKE_KIND_COUNT] = {
    [MISTAKE_UNWRITTEN_RAM] = {"unwritten-ram",
                               "Reading work RAM or high RAM that was never written, and so holds noise",
                               WORK_RAM_PAGES, WORK_RAM_PAGES},
    [MISTAKE_LOCKED_VRAM] = {"locked-vram", "Touching VRAM or the colour palettes while a line is drawn",
                             VRAM_PAGES | HIGH_PAGE, VRAM_PAGES | HIGH_PAGE},
    [MISTAKE_LOCKED_OAM] = {"locked-oam", "Touching OAM while the PPU or DMA holds it", HIGH_PAGE, HIGH_PAGE},
    [MISTAKE_DISABLED_RAM] = {"disabled-ram", "Touching the cartridge's RAM while it is disabled",
                              CART_RAM_PAGES, CART_RAM_PAGES},
    [MISTAKE_LCD_OFF] = {"lcd-off", "Switching the LCD off outside VBlank, which can harm a DMG's screen", 0,
                         HIGH_PAGE},
    [MISTAKE_OAM_CORRUPTION] = {"oam-corruption",
                                "Corrupting a DMG's OAM with a register that points at it during the scan",
                                HIGH_PAGE, HIGH_PAGE},
    [MISTAKE_BANK_SWITCH] = {"bank-switch", "Switching away the bank that the code is running in", 0,
                             MAPPER_PAGES | HIGH_PAGE},
};

const char *mistake_name(MistakeKind kind)
{
    return kind < MISTAKE_KIND_COUNT ? kinds[kind].name : NULL;
}

const char *mistake_purpose(MistakeKind kind)
{
    return kind < MISTAKE_KIND_COUNT ? kinds[kind].purpose : NULL;
}

void debug_set_mistake_action(Debugger *debugger, MistakeKind kind, MistakeAction action)
{
    debugger->mistakes.actions[kind] = action;
}

void debug_set_all_mistake_actions(Debugger *debugger, MistakeAction action)
{
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        debug_set_mistake_action(debugger, kind, action);
    }
}

MistakeAction debug_mistake_action(const Debugger *debugger, MistakeKind kind)
{
    return debugger->mistakes.actions[kind];
}

size_t debug_mistake_count(const Debugger *debugger)
{
    return debugger->mistakes.count;
}

const Mistake *debug_mistake(const Debugger *debugger, size_t index)
{
    return index < debugger->mistakes.count ? &debugger->mistakes.list[index] : NULL;
}

void debug_clear_mistakes(Debugger *debugger)
{
    debugger->mistakes.count = 0;
}

DebugText debug_describe_mistake(const Debugger *debugger, const Mistake *mistake)
{
    static const char *const endings[MISTAKE_KIND_COUNT] = {
        [MISTAKE_UNWRITTEN_RAM] = ", which was never written",
        [MISTAKE_LOCKED_VRAM] = " while a line is drawn and VRAM is locked",
        [MISTAKE_LOCKED_OAM] = " while OAM is locked",
        [MISTAKE_DISABLED_RAM] = " while the cartridge's RAM is disabled",
    };
    DebugText pc = debug_place_text(debugger, mistake->pc);
    DebugText address = debug_place_text(debugger, mistake->address);
    switch (mistake->kind) {
    case MISTAKE_LCD_OFF: return debug_text("%s switches the LCD off outside VBlank", pc.text);
    case MISTAKE_OAM_CORRUPTION:
        return debug_text("%s corrupts OAM by pointing at %s during the scan", pc.text, address.text);
    case MISTAKE_BANK_SWITCH: return debug_text("%s switches away the bank that it is running in", pc.text);
    default:
        return debug_text("%s %s %s%s", pc.text, mistake->writes ? "writes" : "reads", address.text,
                          endings[mistake->kind]);
    }
}

/* ---- RAM that was never written ---- */

/* -1 outside work RAM and high RAM. */
static int ram_index(Location location)
{
    switch (location.bank < 0 ? 0 : place_memory_start(location.address)) {
    case WRAM_START:
    case WRAM_BANKED_START: return location.bank * WRAM_BANK_SIZE + location.address % WRAM_BANK_SIZE;
    case HRAM_START:
        return location.address == REG_IE ? -1
                                          : WRAM_BANK_COUNT * WRAM_BANK_SIZE + location.address - HRAM_START;
    default: return -1;
    }
}

static void copy_ram(uint8_t ram[WATCHED_RAM_SIZE], const hc_machine *machine)
{
    memcpy(ram, machine->mmu.wram, sizeof machine->mmu.wram);
    memcpy(ram + sizeof machine->mmu.wram, machine->mmu.hram, HRAM_SIZE);
}

static void learn_noise(Mistakes *mistakes, const hc_machine *machine)
{
    hc_machine *fresh = hc_now(machine) > 0 ? machine_create_like(machine) : NULL;
    copy_ram(mistakes->noise, fresh ? fresh : machine);
    for (size_t i = 0; i < WATCHED_RAM_SIZE; i++) {
        mistakes->first_writes[i] = fresh || hc_now(machine) == 0 ? MOMENT_NEVER : 0;
    }
    hc_destroy(fresh);
}

/* Of time that was not followed, only the RAM can tell. One byte may have been written with the value that it
 * woke up with, but three in a row have hardly been. */
static void infer_writes(Mistakes *mistakes, const hc_machine *machine, Moment now)
{
    enum { TELLING_RUN = 3 };
    uint8_t ram[WATCHED_RAM_SIZE];
    copy_ram(ram, machine);
    for (size_t start = 0, end; start < WATCHED_RAM_SIZE; start = end) {
        bool is_noise = ram[start] == mistakes->noise[start];
        for (end = start + 1; end < WATCHED_RAM_SIZE && is_noise == (ram[end] == mistakes->noise[end]);) {
            end++;
        }
        for (size_t i = start; i < end && (!is_noise || end - start < TELLING_RUN); i++) {
            mistakes->first_writes[i] = clock_earlier(mistakes->first_writes[i], now - 1);
        }
    }
}

static void resume_following_ram(Mistakes *mistakes, const hc_machine *machine, Moment now)
{
    if (!mistakes->knows_noise) {
        mistakes->knows_noise = true;
        mistakes->followed_to = hc_now(machine) == 0 ? now : 0;
        learn_noise(mistakes, machine);
    }
    if (now > mistakes->followed_to) {
        infer_writes(mistakes, machine, now);
    }
    for (size_t i = 0; now < mistakes->followed_to && i < WATCHED_RAM_SIZE; i++) {
        mistakes->first_writes[i] =
            mistakes->first_writes[i] < now ? mistakes->first_writes[i] : MOMENT_NEVER;
    }
}

/* ---- While the machine runs ---- */

bool mistakes_are_wanted(const Debugger *debugger)
{
    bool wanted = false;
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        wanted |= debugger->mistakes.actions[kind] != MISTAKE_IGNORE;
    }
    return wanted;
}

void mistakes_resume(Debugger *debugger, Observer *observer)
{
    Mistakes *mistakes = &debugger->mistakes;
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if (mistakes->actions[kind] != MISTAKE_IGNORE) {
            observer->tap.read_pages |= kinds[kind].read_pages;
            observer->tap.write_pages |= kinds[kind].write_pages;
        }
    }
    if (mistakes->actions[MISTAKE_UNWRITTEN_RAM] != MISTAKE_IGNORE) {
        resume_following_ram(mistakes, debugger->machine, debug_now(debugger));
    }
}

/* A boot ROM is not the game's to mend. */
void mistakes_note(Debugger *debugger, MistakeKind kind, Location address, bool writes)
{
    Mistakes *mistakes = &debugger->mistakes;
    Forward *forward = &debugger->forward;
    const Step *step = &forward->observer.step;
    if (mistakes->actions[kind] == MISTAKE_IGNORE || step->pc.bank == BANK_BOOT) {
        return;
    }
    Mistake made = {kind, step->pc, address, writes, step->began_at, 1};
    size_t index = 0;
    while (index < mistakes->count &&
           (mistakes->list[index].kind != kind || !location_equal(mistakes->list[index].pc, step->pc))) {
        index++;
    }
    if (index < mistakes->count && step->began_at > mistakes->counted_to[index]) {
        mistakes->list[index].count++;
        mistakes->counted_to[index] = step->began_at;
    } else if (index == mistakes->count && index < MISTAKE_LIMIT) {
        mistakes->list[mistakes->count++] = made;
        mistakes->counted_to[index] = step->began_at;
        if (mistakes->actions[kind] == MISTAKE_WARN) {
            console_print(debugger, CONSOLE_WARNING, "%s [%s]", debug_describe_mistake(debugger, &made).text,
                          kinds[kind].name);
        }
    }
    if (mistakes->actions[kind] == MISTAKE_BREAK && !forward->has_mistake) {
        forward->has_mistake = true;
        forward->mistake = made;
        observer_end_run(&forward->observer);
    }
}

void mistakes_see_coming_write(Debugger *debugger, uint16_t address, uint8_t value)
{
    const hc_machine *machine = debugger->machine;
    if (address == REG_LCDC && !(value & LCDC_ON) && machine->ppu.phase != PPU_OFF &&
        beam_at(machine, machine->mmu.bus.now).line < PPU_HEIGHT) {
        mistakes_note(debugger, MISTAKE_LCD_OFF, (Location){0, address}, true);
    }
}

static MistakeKind kind_of_lock(uint16_t address)
{
    switch (place_memory_start(address)) {
    case CART_RAM_START: return MISTAKE_DISABLED_RAM;
    case OAM_START: return MISTAKE_LOCKED_OAM;
    default: return MISTAKE_LOCKED_VRAM;
    }
}

void mistakes_see_access(Debugger *debugger, const Access *access)
{
    Mistakes *mistakes = &debugger->mistakes;
    Location location = access->location;
    int index = mistakes->actions[MISTAKE_UNWRITTEN_RAM] == MISTAKE_IGNORE ? -1 : ram_index(location);
    if (access->is_locked_out) {
        mistakes_note(debugger, kind_of_lock(location.address), location, access->writes);
    } else if (index >= 0 && access->writes) {
        mistakes->first_writes[index] = clock_earlier(mistakes->first_writes[index], access->moment);
    } else if (index >= 0) {
        if (mistakes->first_writes[index] == MOMENT_NEVER && access->value == mistakes->noise[index]) {
            mistakes_note(debugger, MISTAKE_UNWRITTEN_RAM, location, false);
        }
    } else if (access->writes && !access->by_dma) {
        Location pc = debugger->forward.observer.step.pc;
        if (!location_equal(pc, place_mapped(debugger->machine, pc.address))) {
            mistakes_note(debugger, MISTAKE_BANK_SWITCH, location, true);
        }
    }
}
