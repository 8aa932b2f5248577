; Dispatch, the delay of EI, and HALT (Pan Docs, "Interrupts" and "halt").
; Header: -yc
        .include "support/test.inc"

        .macro  request interrupts
        store   IF, interrupts
        ld      b, #0
        .endm

main::
        store   IE, 0x1F

        check   ^"EI takes effect after one more instruction"
        request INTERRUPT_SERIAL
        ei
        inc     b
        inc     b
        expect_at interrupt_count, 1
        expect_at b_at_interrupt, 1

        check   ^"DI straight after EI lets nothing in"
        request INTERRUPT_SERIAL
        ei
        di
        nop
        expect_at interrupt_count, 0

        check   ^"RETI takes effect at once"
        request INTERRUPT_SERIAL
        call    return_enabling
        inc     b
        expect_at interrupt_count, 1
        expect_at b_at_interrupt, 0

        check   ^"the lowest bit goes first and only its request is cleared"
        request 0x1F
        .irp    bit, 0, 1, 2, 3, 4
        ei
        nop
        expect_at last_vector, 0x40+8*bit
        expect_at IF, 0x100-(2<<bit)
        .endm

        check   ^"IE masks a request without clearing it"
        store   IE, INTERRUPT_TIMER
        request INTERRUPT_VBLANK
        ei
        nop
        di
        expect_at interrupt_count, 0
        expect_at IF, 0xE0+INTERRUPT_VBLANK

        check   ^"HALT with interrupts off wakes without a dispatch"
        call    start_timer
        halt
        nop
        expect_at IF, 0xE0+INTERRUPT_TIMER
        expect_at interrupt_count, 0

        check   ^"HALT with interrupts on dispatches before the next instruction"
        call    start_timer
        ei
        halt
        inc     b
        expect_at interrupt_count, 1
        expect_at b_at_interrupt, 0

        check   ^"HALT with a request waiting reads the next byte twice"
        request INTERRUPT_TIMER
        halt
        inc     b
        ld      a, b
        expect  2

        check   ^"the end of a serial transfer wakes HALT with ones shifted in"
        store   IE, INTERRUPT_SERIAL
        request 0
        store   SB, 0x0A
        store   SC, 0x81
        ei
        halt
        expect_at last_vector, 0x58
        expect_at SB, 0xFF

        check   ^"VBlank begins at line 144"
        store   IE, INTERRUPT_VBLANK
        store   LCDC, 0x80
        request 0
        ei
        halt
        expect_at LY, 144

        check   ^"LYC interrupts at its line"
        store   IE, INTERRUPT_STAT
        store   LYC, 77
        store   STAT, 0x40
        request 0
        ei
        halt
        expect_at LY, 77
        expect_at last_vector, 0x48
        ret

return_enabling:
        reti

start_timer:
        store   TIMA, 0xF0
        store   TAC, TIMER_EVERY_16
        request 0
        ret
