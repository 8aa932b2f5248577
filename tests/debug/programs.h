/* Programs for the debugger's tests, which write_rom places at $0150. */
#pragma once

#include "support/tiny_games.h"

/* clang-format off */

static const uint8_t calling[] = {
    0x31, 0x00, 0xD0,       /* $0150 Start: ld sp,$D000 */
    0xAF,                   /* $0153        xor a */
    0x3C,                   /* $0154 Loop:  inc a */
    0xCD, 0x5D, 0x01,       /* $0155        call Outer */
    0xEA, 0x00, 0xC0,       /* $0158        ld [wCount],a */
    0x18, 0xF7,             /* $015B        jr Loop */
    0xC5,                   /* $015D Outer: push bc */
    0xCD, 0x63, 0x01,       /* $015E        call Inner */
    0xC1,                   /* $0161        pop bc */
    0xC9,                   /* $0162        ret */
    0x21, 0x00, 0xC0,       /* $0163 Inner: ld hl,wCount */
    0x4E,                   /* $0166        ld c,[hl] */
    0xE1,                   /* $0167        pop hl */
    0xE9,                   /* $0168        jp hl */
};

#define CALLING_SYMBOLS "00:0150 Start\n00:0154 Loop\n00:015D Outer\n00:0163 Inner\n00:C000 wCount\n"

/* Prints "A is 2A" by LD D,D, then reads RAM that it has not written, and passes as a Mooneye test does. */
static const uint8_t careless[] = {
    0x3E, 0x2A,                                     /* $0150 ld a,$2A */
    0x52, 0x18, 0x0C, 0x64, 0x64, 0x00, 0x00,       /* $0152 ld d,d; jr; dw $6464, 0 */
    'A', ' ', 'i', 's', ' ', '%', 'A', '%',
    0xFA, 0x34, 0xC2,                               /* $0161 ld a,[$C234] */
    0x01, 5, 3, 0x11, 13, 8, 0x21, 34, 21,          /* $0164 ld bc; ld de; ld hl */
    0x40,                                           /* $016D ld b,b */
    0x18, 0xFE,                                     /* $016E jr @ */
};

/* clang-format on */
