#include "debug/mistakes.h"

#include "base/registers.h"
#include "debug/engine/observer.h"
#include "debug/engine/part.h"
#include "debug/engine/unwritten_ram.h"
#include "debug/labels.h"
#include "debug/log.h"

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

enum { MISTAKE_LIMIT = 1024 };

typedef struct Mistakes {
    MistakeAction actions[MISTAKE_KIND_COUNT];
    size_t count;
    Mistake list[MISTAKE_LIMIT];
    Moment counted_to[MISTAKE_LIMIT];
    bool has_break;
    Mistake breaking; /* the one that has ended the observer's run */
    UnwrittenRam ram;
} Mistakes;

static Mistakes *mistakes_of(const Debugger *debugger)
{
    return debugger->states[PART_MISTAKES];
}

static void attach(Debugger *debugger)
{
    debug_clear_mistakes(debugger);
    unwritten_ram_forget(&mistakes_of(debugger)->ram);
}

const Part mistakes_part = {sizeof(Mistakes), .attach = attach};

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
    mistakes_of(debugger)->actions[kind] = action;
}

void debug_set_all_mistake_actions(Debugger *debugger, MistakeAction action)
{
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        debug_set_mistake_action(debugger, kind, action);
    }
}

MistakeAction debug_mistake_action(const Debugger *debugger, MistakeKind kind)
{
    return mistakes_of(debugger)->actions[kind];
}

size_t debug_mistake_count(const Debugger *debugger)
{
    return mistakes_of(debugger)->count;
}

const Mistake *debug_mistake(const Debugger *debugger, size_t index)
{
    const Mistakes *mistakes = mistakes_of(debugger);
    return index < mistakes->count ? &mistakes->list[index] : NULL;
}

void debug_clear_mistakes(Debugger *debugger)
{
    mistakes_of(debugger)->count = 0;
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

/* ---- While the machine runs ---- */

static bool follows_ram(const Mistakes *mistakes)
{
    return mistakes->actions[MISTAKE_UNWRITTEN_RAM] != MISTAKE_IGNORE;
}

bool mistakes_are_wanted(const Debugger *debugger)
{
    bool wanted = false;
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        wanted |= mistakes_of(debugger)->actions[kind] != MISTAKE_IGNORE;
    }
    return wanted;
}

void mistakes_resume(Debugger *debugger, Observer *observer)
{
    Mistakes *mistakes = mistakes_of(debugger);
    for (MistakeKind kind = 0; kind < MISTAKE_KIND_COUNT; kind++) {
        if (mistakes->actions[kind] != MISTAKE_IGNORE) {
            observer->tap.read_pages |= kinds[kind].read_pages;
            observer->tap.write_pages |= kinds[kind].write_pages;
        }
    }
    if (follows_ram(mistakes)) {
        unwritten_ram_resume(&mistakes->ram, debugger->machine, debug_now(debugger));
    }
}

void mistakes_end_following(Debugger *debugger)
{
    Mistakes *mistakes = mistakes_of(debugger);
    if (follows_ram(mistakes)) {
        mistakes->ram.followed_to = debug_now(debugger);
    }
}

void mistakes_see_edit(Debugger *debugger, Moment before)
{
    UnwrittenRam *ram = &mistakes_of(debugger)->ram;
    if (ram->followed_to == before) {
        ram->followed_to = debug_now(debugger);
    }
}

/* A boot ROM is not the game's to mend. */
static void note(Debugger *debugger, Observer *observer, MistakeKind kind, Location address, bool writes)
{
    Mistakes *mistakes = mistakes_of(debugger);
    const Step *step = &observer->step;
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
    if (mistakes->actions[kind] == MISTAKE_BREAK && !mistakes->has_break) {
        mistakes->has_break = true;
        mistakes->breaking = made;
        observer_end_run(observer);
    }
}

void mistakes_see_coming_write(Debugger *debugger, Observer *observer, uint16_t address, uint8_t value)
{
    const hc_machine *machine = debugger->machine;
    if (address == REG_LCDC && !(value & LCDC_ON) && machine->ppu.phase != PPU_OFF &&
        beam_at(machine, machine->mmu.bus.now).line < PPU_HEIGHT) {
        note(debugger, observer, MISTAKE_LCD_OFF, (Location){0, address}, true);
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

void mistakes_see_access(Debugger *debugger, Observer *observer, const Access *access)
{
    Mistakes *mistakes = mistakes_of(debugger);
    Location location = access->location;
    Location pc = observer->step.pc;
    if (access->is_locked_out) {
        note(debugger, observer, kind_of_lock(location.address), location, access->writes);
    } else if (follows_ram(mistakes) && unwritten_ram_see(&mistakes->ram, access)) {
        note(debugger, observer, MISTAKE_UNWRITTEN_RAM, location, false);
    } else if (access->writes && !access->by_dma &&
               (location.address < VRAM_START || location.address >= IO_START) &&
               !location_equal(pc, place_mapped(debugger->machine, pc.address))) {
        note(debugger, observer, MISTAKE_BANK_SWITCH, location, true);
    }
}

void mistakes_see_oam_corruption(Debugger *debugger, Observer *observer, uint16_t address)
{
    note(debugger, observer, MISTAKE_OAM_CORRUPTION, (Location){0, address}, true);
}

const Mistake *mistakes_take_break(Debugger *debugger)
{
    Mistakes *mistakes = mistakes_of(debugger);
    bool has_break = mistakes->has_break;
    mistakes->has_break = false;
    return has_break ? &mistakes->breaking : NULL;
}

const Mistake *mistakes_latest_break(const Debugger *debugger, Moment before)
{
    const Mistakes *mistakes = mistakes_of(debugger);
    const Mistake *latest = NULL;
    for (const Mistake *mistake = mistakes->list; mistake < mistakes->list + mistakes->count; mistake++) {
        if (mistakes->actions[mistake->kind] == MISTAKE_BREAK && mistake->moment < before &&
            (!latest || mistake->moment > latest->moment)) {
            latest = mistake;
        }
    }
    return latest;
}
