; The two kinds of VRAM DMA of a CGB (Pan Docs, "CGB Registers").
; Header: -yC
        .include "support/test.inc"

SOURCE    = 0xC100
IN_HBLANK = 0x80

        .macro  aim source, destination
        store   HDMA1, >(source)
        store   HDMA2, <(source)
        store   HDMA3, >(destination)
        store   HDMA4, <(destination)
        .endm

        .macro  expect_copy address, size
        ld      hl, #address
        ld      b, #size
        ld      e, #1
        call    expect_ramp
        expect_at address+size, 0
        .endm

        .macro  at_line number
        ld      b, #number
        call    wait_for_line
        .endm

main::
        ld      hl, #SOURCE
        ld      b, #0
        ld      d, #1
        call    write_ramp
        .irp    number, 1, 0
        store   VBK, number
        ld      hl, #VRAM
        ld      bc, #0x2000
        ld      d, #0
        call    fill
        .endm

        check   ^"a general transfer ignores the spare address bits"
        aim     SOURCE+0x0F, 0xE10F
        store   HDMA5, 2
        expect_at HDMA5, 0xFF
        expect_copy VRAM+0x100, 48

        check   ^"it writes to the chosen bank only"
        store   VBK, 1
        aim     SOURCE, VRAM+0x200
        store   HDMA5, 0
        expect_copy VRAM+0x200, 16
        store   VBK, 0
        expect_at VRAM+0x200, 0

        check   ^"it stops the CPU for 8 M-cycles a block"
        aim     SOURCE, VRAM+0x1000
        ldh     (DIV), a
        store   HDMA5, 127
        expect_at DIV, 128*8/64

        check   ^"an HBlank transfer moves a block a line and rests in VBlank"
        store   LCDC, 0x80
        aim     SOURCE, VRAM+0x300
        at_line 141
        store   HDMA5, IN_HBLANK+7
        at_line 142
        expect_at HDMA5, 6
        at_line 152
        expect_at HDMA5, 4
        at_line 5
        expect_at HDMA5, 0xFF
        call    lcd_off
        expect_copy VRAM+0x300, 128

        check   ^"it can be stopped part of the way"
        store   LCDC, 0x80
        aim     SOURCE, VRAM+0x400
        at_line 10
        store   HDMA5, IN_HBLANK+7
        at_line 12
        store   HDMA5, 0
        ldh     a, (HDMA5)
        and     #0x80
        expect  0x80
        call    lcd_off
        expect_copy VRAM+0x400, 32
        ret
