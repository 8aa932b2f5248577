; An MBC5 with 8 MiB of ROM and 128 KiB of RAM (Pan Docs, "MBC5").
; Header: -yc -yt 0x1B -yo 512 -ya 16
        .include "support/test.inc"

ROM_BANK_LOW  = 0x2000
ROM_BANK_HIGH = 0x3000
RAM_BANK      = 0x4000

main::
        check   ^"nine bits choose the ROM bank"
        store   ROM_BANK_LOW, 0xA5
        store   ROM_BANK_HIGH, 1
        expect_at BANK_MARK, 0xA5
        expect_at BANK_MARK+1, 1
        store   ROM_BANK_HIGH, 0
        expect_at BANK_MARK, 0xA5
        expect_at BANK_MARK+1, 0

        check   ^"bank 0 means bank 0"
        store   ROM_BANK_LOW, 0
        expect_at BANK_MARK, 0

        check   ^"RAM answers only while the gate is open"
        expect_ram_gate 0x11

        check   ^"there are sixteen banks of RAM"
        .irp    number, 0, 1, 2, 4, 8, 15
        store   RAM_BANK, number
        store   CART_RAM+0x1FFF, 0x30+number
        .endm
        .irp    number, 0, 1, 2, 4, 8, 15
        store   RAM_BANK, number
        expect_at CART_RAM+0x1FFF, 0x30+number
        .endm
        ret
