; An MBC2 and its 512 half-bytes of RAM (Pan Docs, "MBC2").
; Header: -yc -yt 0x06 -yo 16
        .include "support/test.inc"

ROM_BANK = 0x0100

main::
        check   ^"address bit 8 selects the bank register"
        store   ROM_BANK, 0xF7
        expect_at BANK_MARK, 7
        store   0x2000, 3
        expect_at BANK_MARK, 7
        store   0x3F00, 0x10
        expect_at BANK_MARK, 1

        check   ^"RAM repeats every 512 addresses"
        store   RAM_GATE, RAM_OPEN
        store   CART_RAM+0x001, 0x05
        store   CART_RAM+0x101, 0x09
        ld      a, (CART_RAM+0x1E01)
        and     #0x0F
        expect  0x05

        check   ^"a closed gate keeps writes out"
        store   RAM_GATE, 0
        store   CART_RAM+0x101, 0x03
        store   RAM_GATE, RAM_OPEN
        ld      a, (CART_RAM+0x101)
        and     #0x0F
        expect  0x09
        ret
