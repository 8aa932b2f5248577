#include "verdict_roms.h"

#include <string.h>

#include "host/folder.h"
#include "host/png.h"
#include "support/made_rom.h"
#include "support/tiny_games.h"

enum { TEXT_OFFSET = 0x30, LONGEST_TEXT = 200 }; /* the text is at $0180 */

static void write_with_text(const char *path, uint8_t type, const uint8_t *code, size_t size,
                            const char *text)
{
    uint8_t program[TEXT_OFFSET + LONGEST_TEXT] = {0};
    assert_in_range(strlen(text), 0, LONGEST_TEXT - 1);
    memcpy(program, code, size);
    memcpy(program + TEXT_OFFSET, text, strlen(text) + 1);
    write_rom(path, type, type == ROM_ONLY ? NO_RAM : RAM_8_KIB, CODE(program));
}

/* clang-format off */

void write_mooneye_rom(const char *path, bool passes)
{
    uint8_t code[] = {
        0x40,                                      /* ld b,b, which means nothing yet */
        0x01, 5, 3, 0x11, 13, 8, 0x21, 34, 21,     /* ld bc,...; ld de,...; ld hl,... */
        0x40, 0x18, 0xFE,                          /* ld b,b; jr @ */
    };
    if (!passes) {
        code[2] = code[3] = code[5] = code[6] = code[8] = code[9] = 0x42;
    }
    write_rom(path, ROM_ONLY, NO_RAM, CODE(code));
}

void write_microtest_rom(const char *path, bool passes)
{
    const uint8_t code[] = {
        0x3E, passes ? 0x34 : 0x12, 0xE0, 0x80, /* ld a,FOUND; ldh [$80],a */
        0x3E, 0x34, 0xE0, 0x81,                 /* ld a,EXPECTED; ldh [$81],a */
        0x3E, passes ? 0x01 : 0xFF, 0xE0, 0x82, /* ld a,RESULT; ldh [$82],a */
        0x18, 0xFE,                             /* jr @ */
    };
    write_rom(path, ROM_ONLY, NO_RAM, CODE(code));
}

void write_docboy_rom(const char *path, bool passes)
{
    const uint8_t code[] = {0x21, 0xF0, 0xFF, 0x36, passes ? 1 : 2, 0x18, 0xFE}; /* ld hl,$FFF0; ld [hl],RESULT */
    write_rom(path, ROM_ONLY, NO_RAM, CODE(code));
}

void write_serial_rom(const char *path, const char *text)
{
    static const uint8_t code[] = {
        0x40, 0x21, 0x80, 0x01,             /*        ld b,b; ld hl,text */
        0x2A, 0xB7, 0x28, 0x0D,             /* next:  ld a,[hl+]; or a; jr z,end */
        0xE0, 0x01, 0x3E, 0x81, 0xE0, 0x02, /*        ldh [SB],a; ld a,$81; ldh [SC],a */
        0xF0, 0x02, 0x87, 0x38, 0xFB,       /* wait:  ldh a,[SC]; add a; jr c,wait */
        0x18, 0xEF,                         /*        jr next */
        0x18, 0xFE,                         /* end:   jr @ */
    };
    write_with_text(path, ROM_ONLY, CODE(code), text);
}

void write_screen_text_rom(const char *path, const char *text)
{
    static const uint8_t code[] = {
        0xAF, 0xE0, 0x40,                         /*        xor a; ldh [LCDC],a */
        0x21, 0x80, 0x01, 0x11, 0x00, 0x98,       /*        ld hl,text; ld de,$9800 */
        0x2A, 0x12, 0x13, 0xB7, 0x20, 0xFA,       /* next:  ld a,[hl+]; ld [de],a; inc de; or a; jr nz,next */
        0x3E, 0x91, 0xE0, 0x40, 0x18, 0xFE,       /*        ld a,$91; ldh [LCDC],a; jr @ */
    };
    write_with_text(path, ROM_ONLY, CODE(code), text);
}

void write_report_rom(const char *path, uint8_t status, const char *text)
{
    const uint8_t code[] = {
        0x3E, 0x0A, 0xEA, 0x00, 0x00,               /*        ld a,$0A; ld [$0000],a */
        0x21, 0x00, 0xA0, 0x3E, 0x80, 0x22,         /*        ld hl,$A000; ld a,RUNNING; ld [hl+],a */
        0x3E, 0xDE, 0x22, 0x3E, 0xB0, 0x22,         /*        the signature */
        0x3E, 0x61, 0x22, 0x11, 0x80, 0x01,         /*        ...; ld de,text */
        0x1A, 0x22, 0x13, 0xB7, 0x20, 0xFA,         /* next:  ld a,[de]; ld [hl+],a; inc de; or a; jr nz,next */
        0x3E, status, 0xEA, 0x00, 0xA0, 0x18, 0xFE, /*        ld a,STATUS; ld [$A000],a; jr @ */
    };
    write_with_text(path, MBC1_WITH_BATTERY, CODE(code), text);
}

/* clang-format on */

void write_busy_rom(const char *path)
{
    write_rom(path, ROM_ONLY, NO_RAM, CODE(reading_the_pad));
}

void write_picture(const char *path, uint32_t color, unsigned odd_pixels)
{
    static uint32_t pixels[HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT];
    for (unsigned i = 0; i < HC_SCREEN_WIDTH * HC_SCREEN_HEIGHT; i++) {
        pixels[i] = i < odd_pixels ? 0 : color;
    }
    Error error;
    assert_true(png_file_write(path, pixels, HC_SCREEN_WIDTH, HC_SCREEN_HEIGHT, &error));
}

void make_folder(const char *path)
{
    Error error;
    assert_true(folder_create(path, &error));
}

const char *failure_of(const char *arguments)
{
    Outcome outcome = halfcarry(arguments);
    if (outcome.status != 1) {
        fail_msg("halfcarry %s: status %d, not 1: %s%s", arguments, outcome.status, outcome.out, outcome.err);
    }
    return outcome.out;
}
