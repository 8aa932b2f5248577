; Battery RAM outlasts the power: this fails with no save, and passes with the save of that run.
; Header: -yc -yt 0x1B -ya 4
        .include "support/test.inc"

RAM_BANK  = 0x4000
LAST_PAGE = CART_RAM + 0x1F00

main::
        store   RAM_GATE, RAM_OPEN
        store   RAM_BANK, 0
; Fresh RAM could hold anything, but hardly these two bytes.
        ld      hl, #CART_RAM
        ld      a, (hl+)
        cp      #0x48
        jr      nz, first_start
        ld      a, (hl)
        cp      #0x43
        jr      nz, first_start

        check   ^"every bank is as it was left"
        .irp    number, 0, 1, 2, 3
        store   RAM_BANK, number
        ld      hl, #LAST_PAGE
        ld      b, #0
        ld      e, #0x11*number
        call    expect_ramp
        .endm
        ret

first_start:
        store   CART_RAM, 0x48
        store   CART_RAM+1, 0x43
        .irp    number, 0, 1, 2, 3
        store   RAM_BANK, number
        ld      hl, #LAST_PAGE
        ld      b, #0
        ld      d, #0x11*number
        call    write_ramp
        .endm
        store   RAM_GATE, 0

        check   ^"saves from an earlier run"
        xor     a
        expect  1
