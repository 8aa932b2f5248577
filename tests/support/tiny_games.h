/* Tiny Game Boy programs for write_rom, which places them at $0150. */
#pragma once

#include <stdint.h>

#define CODE(program) program, sizeof(program)

enum { ROM_ONLY = 0x00, MBC1_WITH_BATTERY = 0x03, MBC3_WITH_CLOCK = 0x10 };

/* clang-format off */

/* Sends "H" and $E9, writes 1 to $FF82, and runs LD B,B. */
static const uint8_t signalling[] = {
    0x3E, 'H',  0xCD, 0x63, 0x01, /* $0150  ld a,"H"; call send */
    0x3E, 0xE9, 0xCD, 0x63, 0x01, /* $0155  ld a,$E9; call send */
    0x3E, 0x01, 0xE0, 0x82,       /* $015A  ld a,1; ldh [$82],a */
    0x06, 0x03, 0x40,             /* $015E  ld b,3; ld b,b */
    0x18, 0xFE,                   /* $0161  jr @ */
    0xE0, 0x01,                   /* send:  ldh [SB],a */
    0x3E, 0x81, 0xE0, 0x02,       /*        ld a,$81; ldh [SC],a */
    0xF0, 0x02, 0x87, 0x38, 0xFB, /* wait:  ldh a,[SC]; add a; jr c,wait */
    0xC9,                         /*        ret */
};

/* Keeps the held buttons, as hc_button flags, at $FF80 and in the first byte of the cartridge's RAM. */
static const uint8_t reading_the_pad[] = {
    0x3E, 0x0A, 0xEA, 0x00, 0x00,       /*        ld a,$0A; ld [$0000],a */
    0x3E, 0x20, 0xE0, 0x00, 0xF0, 0x00, /* loop:  ld a,$20; ldh [P1],a; ldh a,[P1] */
    0xE6, 0x0F, 0xCB, 0x37, 0x47,       /*        and $0F; swap a; ld b,a */
    0x3E, 0x10, 0xE0, 0x00, 0xF0, 0x00, /*        ld a,$10; ldh [P1],a; ldh a,[P1] */
    0xE6, 0x0F, 0xB0, 0x2F,             /*        and $0F; or b; cpl */
    0xE0, 0x80, 0xEA, 0x00, 0xA0,       /*        ldh [$80],a; ld [$A000],a */
    0x18, 0xE4,                         /*        jr loop */
};

/* Adds one to the first byte of the cartridge's RAM. */
static const uint8_t counting_starts[] = {
    0x3E, 0x0A, 0xEA, 0x00, 0x00, /* ld a,$0A; ld [$0000],a */
    0x21, 0x00, 0xA0, 0x34,       /* ld hl,$A000; inc [hl] */
    0x18, 0xFE,                   /* jr @ */
};

/* Keeps the minutes of an MBC3's clock at $FF80. */
static const uint8_t reading_the_minutes[] = {
    0x3E, 0x0A, 0xEA, 0x00, 0x00, /*        ld a,$0A; ld [$0000],a */
    0x3E, 0x09, 0xEA, 0x00, 0x40, /*        ld a,9; ld [$4000],a */
    0xAF, 0xEA, 0x00, 0x60,       /* loop:  xor a; ld [$6000],a */
    0x3C, 0xEA, 0x00, 0x60,       /*        inc a; ld [$6000],a */
    0xFA, 0x00, 0xA0, 0xE0, 0x80, /*        ld a,[$A000]; ldh [$80],a */
    0x18, 0xF1,                   /*        jr loop */
};

/* Makes the whole screen light grey, and plays 256 Hz on channel 2. */
static const uint8_t grey_with_a_tone[] = {
    0x3E, 0x55, 0xE0, 0x47, /* ld a,$55; ldh [BGP],a */
    0x3E, 0xF0, 0xE0, 0x17, /* ld a,$F0; ldh [NR22],a */
    0xAF, 0xE0, 0x18,       /* xor a; ldh [NR23],a */
    0x3E, 0x86, 0xE0, 0x19, /* ld a,$86; ldh [NR24],a */
    0x18, 0xFE,             /* jr @ */
};

/* clang-format on */
