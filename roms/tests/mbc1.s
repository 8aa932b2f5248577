; An MBC1 with 512 KiB of ROM and 32 KiB of RAM (Pan Docs, "MBC1").
; Header: -yc -yt 0x03 -yo 32 -ya 4
        .include "support/test.inc"

ROM_BANK = 0x2000
RAM_BANK = 0x4000
MODE     = 0x6000

main::
        check   ^"bank 1 is there at power-on"
        expect_at BANK_MARK, 1

        check   ^"five bits choose the ROM bank"
        store   ROM_BANK, 0x1F
        expect_at BANK_MARK, 0x1F
        store   ROM_BANK, 0xE2
        expect_at BANK_MARK, 2
        expect_at FIXED_BANK_MARK, 0

        check   ^"five zero bits mean bank 1"
        store   ROM_BANK, 0x20
        expect_at BANK_MARK, 1

        check   ^"RAM answers only while the gate is open"
        expect_ram_gate 0x11

        check   ^"the RAM bank counts only in mode 1"
        store   RAM_BANK, 2
        expect_at CART_RAM, 0x11
        store   MODE, 1
        store   CART_RAM, 0x33
        store   RAM_BANK, 0
        expect_at CART_RAM, 0x11
        store   RAM_BANK, 2
        expect_at CART_RAM, 0x33

        check   ^"a ROM of this size ignores the upper bank bits"
        expect_at BANK_MARK, 1
        expect_at FIXED_BANK_MARK, 0
        ret
