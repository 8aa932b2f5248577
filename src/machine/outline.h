/* A machine in outline: its registers and memories as a program knows them, with none of the timing inside
 * its units. That is as much as two emulators can tell each other. */
#pragma once

#include "halfcarry.h"

typedef enum OutlineMemory {
    OUTLINE_WRAM,
    OUTLINE_VRAM,
    OUTLINE_CART_RAM,
    OUTLINE_OAM,
    OUTLINE_HRAM,
    OUTLINE_BACKGROUND_PALETTES,
    OUTLINE_OBJECT_PALETTES,
    OUTLINE_PAST_OAM, /* $FEA0 to $FEFF */
    OUTLINE_MEMORY_COUNT,
} OutlineMemory;

/* A Super Game Boy's, in the SNES's own forms. */
typedef enum OutlineSgbMemory {
    OUTLINE_BORDER_TILES,
    OUTLINE_BORDER_MAP,
    OUTLINE_BORDER_PALETTES,
    OUTLINE_SGB_PALETTES,
    OUTLINE_STORED_PALETTES,
    OUTLINE_ATTRIBUTES,
    OUTLINE_ATTRIBUTE_FILES,
    OUTLINE_SGB_MEMORY_COUNT,
} OutlineSgbMemory;

typedef enum OutlineActivity { OUTLINE_RUNNING, OUTLINE_HALTED, OUTLINE_STOPPED } OutlineActivity;

enum { OUTLINE_IO_SIZE = 0x80, MAPPER_WRITE_SIZE = 3, MAX_OWN_MAPPER_WRITES = 9 };

typedef struct Span {
    const uint8_t *bytes;
    size_t size;
} Span;

typedef struct SgbOutline {
    uint8_t players; /* 0 if there is no SGB that takes commands */
    uint8_t player;  /* from 0 */
    Span memories[OUTLINE_SGB_MEMORY_COUNT];
} SgbOutline;

typedef struct Outline {
    hc_registers registers;
    bool ime;
    uint8_t ie;
    OutlineActivity activity;
    uint8_t io[OUTLINE_IO_SIZE]; /* from $FF00, with the bits that cannot be read too */
    Span memories[OUTLINE_MEMORY_COUNT];
    Span mapper_writes; /* that set the mapper up: an address, low byte first, and a value */
    bool has_clock;
    hc_clock clock;
    SgbOutline sgb;
} Outline;

/* The spans point into the machine and into `writes`. Their sizes are the same for a machine's whole life. */
void outline_take(hc_machine *machine, Outline *outline,
                  uint8_t writes[MAX_OWN_MAPPER_WRITES * MAPPER_WRITE_SIZE]);

/* Starts no DMA, note or transfer, and sets the machine's time back to within a few frames of 0. A memory
 * that is too short is filled with zeros. After a failure the machine is as it was. */
hc_status outline_apply(hc_machine *machine, const Outline *outline);

/* The Super Game Boy's part of those two. */
SgbOutline outline_take_sgb(hc_machine *machine);
void outline_apply_sgb(hc_machine *machine, const SgbOutline *outline);

/* The first bank, which holds the header. */
const uint8_t *outline_rom(const hc_machine *machine);
