; What a program can see of the APU (Pan Docs, "Audio Registers").
; Header: -yc
        .include "support/test.inc"

POWER      = 0x80
TRIGGER    = 0x80
USE_LENGTH = 0x40
SILENT     = 0xF0                       ; NR52 with the power on
PLAYING    = 0xF1

main::
        check   ^"power-off clears the registers and keeps wave RAM"
        store   NR50, 0x77
        store   WAVE_RAM, 0x5A
        store   NR52, 0
        store   NR50, 0x33
        expect_at NR52, 0x70
        store   NR52, POWER
        expect_at NR50, 0
        expect_at WAVE_RAM, 0x5A

        check   ^"lengths and periods cannot be read"
        store   NR11, 0x80
        store   NR13, 0x12
        expect_at NR11, 0xBF
        expect_at NR13, 0xFF

        check   ^"a channel plays only while its DAC is on"
        store   NR14, TRIGGER
        expect_at NR52, SILENT
        store   NR12, 0xF0
        store   NR14, TRIGGER
        expect_at NR52, PLAYING
        store   NR12, 0
        expect_at NR52, SILENT

        check   ^"a sweep that would overflow ends the note at once"
        store   NR12, 0xF0
        store   NR10, 0x11
        store   NR14, TRIGGER+7
        expect_at NR52, SILENT
        store   NR10, 0

        check   ^"a length of 16 lasts a sixteenth of a second"
        store   NR11, 64-16
        store   NR14, TRIGGER+USE_LENGTH
        ld      b, #14
        call    wait_256ths
        expect_at NR52, PLAYING
        ld      b, #3
        call    wait_256ths
        expect_at NR52, SILENT
        ret

wait_256ths:
        .rept   4
        ld      c, #0
        dec     c
        jr      nz, .-1
        .endm
        dec     b
        jr      nz, wait_256ths
        ret
