; The flags in which the SM83 is most often got wrong (Pan Docs, "CPU Instruction Set").
; Header: -yc
        .include "support/test.inc"

main::
        check   ^"the low half of F is always 0"
        ld      bc, #0x12FF
        push    bc
        pop     af
        expect_flags 0xF0

        check   ^"ADD carries out of bits 3 and 7"
        ld      a, #0x0F
        add     #0x01
        expect_flags FLAG_H
        add     #0xF0
        expect_flags FLAG_Z+FLAG_C

        check   ^"ADC counts the carry towards the half carry"
        ld      a, #0x0F
        scf
        adc     #0x00
        expect  0x10
        expect_flags FLAG_H

        check   ^"SBC counts the carry towards both borrows"
        xor     a
        scf
        sbc     #0xFF
        expect_flags FLAG_Z+FLAG_N+FLAG_H+FLAG_C

        check   ^"INC and DEC keep the carry"
        ld      a, #0xFF
        scf
        inc     a
        expect_flags FLAG_Z+FLAG_H+FLAG_C
        or      a
        dec     a
        expect_flags FLAG_N+FLAG_H

        check   ^"ADD HL carries out of bit 11 and keeps Z"
        ld      hl, #0x0800
        xor     a
        add     hl, hl
        expect_flags FLAG_Z+FLAG_H

        check   ^"LD HL,SP-1 takes its carries from the low byte"
        ldhl    sp, #-1
        expect_flags FLAG_H+FLAG_C

        check   ^"RLCA clears Z where RLC A sets it"
        xor     a
        rlca
        expect_flags 0
        rlc     a
        expect_flags FLAG_Z

        check   ^"SRA keeps the sign and sets C"
        ld      a, #0x81
        sra     a
        expect  0xC0
        expect_flags FLAG_C

        check   ^"SWAP clears C"
        ld      a, #0x1E
        scf
        swap    a
        expect  0xE1
        expect_flags 0

        check   ^"BIT sets H and keeps C"
        ld      a, #0x7F
        scf
        bit     7, a
        expect_flags FLAG_Z+FLAG_H+FLAG_C

        check   ^"DAA corrects a sum"
        ld      a, #0x19
        add     #0x28
        daa
        expect  0x47
        expect_flags 0
        add     #0x53
        daa
        expect_flags FLAG_Z+FLAG_C

        check   ^"DAA corrects a difference"
        ld      a, #0x20
        sub     #0x21
        daa
        expect  0x99
        expect_flags FLAG_N+FLAG_C
        ret
