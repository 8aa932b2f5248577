; A picture made by changing registers between lines, to be compared with raster.png:
;   background  bars of the four colours, two pixels each, moved left by the line's number;
;               BGP is the usual one, and its reverse on lines with bit 4 set
;   window      the same bars, unmoved, from (96, 112)
;   objects     black squares at x = 12n, y = 40; the eleventh is over a line's limit
        .include "support/test.inc"

TILE_MAP   = 0x9800
USUAL      = 0xE4
LINE_COUNT = 144
SQUARES    = 11
LCD_MODE   = 0xB3                       ; background, window and objects, all from $8000 and $9800

main::
        ld      hl, #VRAM
        ld      b, #8
1$:     ld      a, #0b00110011
        ld      (hl+), a
        ld      a, #0b00001111
        ld      (hl+), a
        dec     b
        jr      nz, 1$
        ld      bc, #16
        ld      d, #0xFF
        call    fill
        ld      hl, #TILE_MAP
        ld      bc, #32*32
        ld      d, #0
        call    fill
        ld      hl, #OAM
        ld      bc, #160
        call    fill

        ld      hl, #OAM
        ld      b, #SQUARES
        ld      c, #8
2$:     ld      a, #40+16
        ld      (hl+), a
        ld      a, c
        ld      (hl+), a
        add     #12
        ld      c, a
        ld      a, #1
        ld      (hl+), a
        inc     hl
        dec     b
        jr      nz, 2$

        store   SCY, 0
        store   WX, 96+7
        store   WY, 112
        store   OBP0, USUAL
        store   LCDC, LCD_MODE
; The first frame after the LCD starts is never shown.
        call    draw_frame
        call    draw_frame
        call    draw_frame
        ld      b, b
3$:     call    draw_frame
        jr      3$

draw_frame:
        ld      b, #LINE_COUNT+1
        call    wait_for_line
        ld      b, #0
        ld      c, #<STAT
1$:     ld      a, b
        ldh     (SCX), a
        bit     4, b
        ld      a, #USUAL
        jr      z, 2$
        cpl
2$:     ldh     (BGP), a
3$:     ldh     a, (c)
        cpl
        and     #3
        jr      nz, 3$                  ; until mode 3
4$:     ldh     a, (c)
        and     #3
        jr      nz, 4$                  ; until HBlank
        inc     b
        ld      a, b
        cp      #LINE_COUNT
        jr      nz, 1$
        ret
