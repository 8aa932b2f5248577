; What OAM DMA copies, and for how long it hides OAM (Pan Docs, "OAM DMA Transfer").
; Header: -yc
        .include "support/test.inc"

SOURCE   = 0xC100
OAM_SIZE = 160

main::
        ld      hl, #SOURCE
        ld      b, #OAM_SIZE
        ld      d, #0x20
        call    write_ramp
        ld      hl, #transfer
        ld      c, #<HIGH_RAM
1$:     ld      a, (hl+)
        ldh     (c), a
        inc     c
        ld      a, c
        cp      #<(HIGH_RAM+transfer_end-transfer)
        jr      nz, 1$

        check   ^"OAM reads $FF in the last M-cycle of the transfer"
        ld      a, #>SOURCE
        call    HIGH_RAM
        expect  0xFF

        check   ^"it copies 160 bytes from work RAM"
        ld      hl, #OAM
        ld      b, #OAM_SIZE
        ld      e, #0x20
        call    expect_ramp

        check   ^"DMA reads back"
        expect_at DMA, >SOURCE

        check   ^"OAM is back one M-cycle later"
        store   HIGH_RAM+spare_cycle-transfer, TWO_CYCLE_OPCODE
        ld      a, #>rom_ramp
        call    HIGH_RAM
        expect  0x50

        check   ^"it copies 160 bytes from ROM"
        ld      hl, #OAM
        ld      b, #OAM_SIZE
        ld      e, #0x50
        jp      expect_ramp

; Runs in high RAM. The transfer takes M-cycles 2 to 161 after the write, and this reads in 161.
transfer:
        ld      hl, #OAM
        ldh     (DMA), a
        ld      a, #39
1$:     dec     a
        jr      nz, 1$
        nop
spare_cycle:
        nop
        ld      a, (hl)
        ret
transfer_end:

TWO_CYCLE_OPCODE = 0x03                 ; INC BC

        .area   _RAMP (ABS)
        .org    0x4000
rom_ramp:
value = 0x50
        .rept   OAM_SIZE
        .db     value
value = value + 1
        .endm
