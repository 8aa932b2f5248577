; An MBC3 and its clock (Pan Docs, "MBC3").
; Header: -yc -yt 0x10 -yo 64 -ya 4
        .include "support/test.inc"

ROM_BANK = 0x2000
SELECT   = 0x4000
LATCH    = 0x6000

SECONDS   = 0x08
MINUTES   = 0x09
HOURS     = 0x0A
DAY_LOW   = 0x0B
DAY_HIGH  = 0x0C
STOPPED   = 0x40
DAY_CARRY = 0x80

        .macro  set_clock register, value
        store   SELECT, register
        store   CART_RAM, value
        .endm

        .macro  expect_clock register, value
        store   SELECT, register
        expect_at CART_RAM, value
        .endm

main::
        check   ^"bank $20 can be reached and bank 0 means 1"
        store   ROM_BANK, 0x20
        expect_at BANK_MARK, 0x20
        store   ROM_BANK, 0
        expect_at BANK_MARK, 1

        check   ^"RAM answers only while the gate is open"
        expect_ram_gate 0x11

        check   ^"a stopped clock keeps its time"
        set_clock DAY_HIGH, STOPPED+1
        set_clock DAY_LOW, 0xFF
        set_clock HOURS, 23
        set_clock MINUTES, 59
        set_clock SECONDS, 59
        call    wait_over_a_second
        call    latch
        expect_clock SECONDS, 59

        check   ^"the latched time stands while the clock runs"
        set_clock DAY_HIGH, 1
        call    wait_over_a_second
        expect_clock SECONDS, 59

        check   ^"the second after day 511 sets the carry"
        call    latch
        expect_clock SECONDS, 0
        expect_clock MINUTES, 0
        expect_clock HOURS, 0
        expect_clock DAY_LOW, 0
        expect_clock DAY_HIGH, DAY_CARRY

        check   ^"the clock leaves RAM alone"
        store   SELECT, 0
        expect_at CART_RAM, 0x11
        ret

latch:
        store   LATCH, 0
        store   LATCH, 1
        ret

; 5 x 65,536 x 4 M-cycles are a second and a quarter.
wait_over_a_second:
        ld      d, #5
        ld      bc, #0
1$:     dec     c
        jr      nz, 1$
        dec     b
        jr      nz, 1$
        dec     d
        jr      nz, 1$
        ret
