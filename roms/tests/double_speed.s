; What doubles with the CPU of a CGB, and what does not (Pan Docs, "CGB Registers").
; Header: -yC
        .include "support/test.inc"

main::
        store   IE, 0
        store   P1, 0x30

        check   ^"a CGB starts at normal speed"
        expect_at KEY1, 0x7E
        call    time_ten_lines
        expect  10*114/64

        check   ^"STOP switches once KEY1 is armed"
        store   KEY1, 1
        expect_at KEY1, 0x7F
        call    switch
        expect_at KEY1, 0xFE

        check   ^"a line now takes twice the M-cycles"
        call    time_ten_lines
        expect  10*228/64

        check   ^"DIV still counts every 64 M-cycles"
        expect_div_period

        check   ^"VRAM DMA now takes 16 M-cycles a block"
        store   HDMA1, 0
        store   HDMA2, 0
        store   HDMA3, 0
        store   HDMA4, 0
        ldh     (DIV), a
        store   HDMA5, 127
        expect_at DIV, 128*16/64

        check   ^"a second switch goes back"
        store   KEY1, 1
        call    switch
        expect_at KEY1, 0x7E
        call    time_ten_lines
        expect  10*114/64
        ret

switch:
        stop
        nop
        ret

; Returns in A how far DIV counts.
time_ten_lines:
        store   LCDC, 0x80
        ld      b, #20
        call    wait_for_line
        ldh     (DIV), a
        ld      b, #30
        call    wait_for_line
        ldh     a, (DIV)
        push    af
        call    lcd_off
        pop     af
        ret
