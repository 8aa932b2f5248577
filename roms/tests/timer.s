; DIV and TIMA, to the M-cycle (Pan Docs, "Timer obscure behaviour").
; Header: -yc
        .include "support/test.inc"

; Starts the timer from `count`, with HL at TIMA. Its last M-cycle is number 3 since DIV was
; cleared, so the read of a following LD A,(HL) is number 5.
        .macro  start_timer rate, count
        store   TIMA, 0
        store   TAC, rate
        store   IF, 0
        ld      hl, #TIMA
        ld      a, #count
        ldh     (DIV), a
        ld      (hl), a
        nop
        .endm

        .macro  expect_tima_at m_cycle, value
        delay   m_cycle-5
        ld      a, (hl)
        expect  value
        .endm

        .macro  expect_third_count rate, m_cycle
        start_timer rate, 0
        expect_tima_at m_cycle-1, 2
        start_timer rate, 0
        expect_tima_at m_cycle, 3
        .endm

main::
        check   ^"DIV counts every 64 M-cycles from a write"
        expect_div_period

        check   ^"TIMA counts at each of its four rates"
        expect_third_count TIMER_EVERY_4, 12
        expect_third_count TIMER_EVERY_16, 48
        expect_third_count TIMER_EVERY_64, 192
        expect_third_count TIMER_EVERY_256, 768

        check   ^"clearing DIV counts only if the watched bit is high"
        start_timer TIMER_EVERY_64, 0
        delay   10
        ldh     (DIV), a
        expect_at TIMA, 0
        start_timer TIMER_EVERY_64, 0
        delay   40
        ldh     (DIV), a
        expect_at TIMA, 1

        check   ^"TIMA is 0 for one M-cycle before it takes TMA"
        store   TMA, 0x23
        start_timer TIMER_EVERY_64, 0xFF
        expect_tima_at 63, 0xFF
        start_timer TIMER_EVERY_64, 0xFF
        expect_tima_at 64, 0x00
        start_timer TIMER_EVERY_64, 0xFF
        expect_tima_at 65, 0x23
        expect_at IF, 0xE0+INTERRUPT_TIMER

        check   ^"a write in that M-cycle cancels the reload and the interrupt"
        ld      b, #0x77
        start_timer TIMER_EVERY_64, 0xFF
        delay   64-5
        ld      (hl), b
        expect_at TIMA, 0x77
        expect_at IF, 0xE0

        check   ^"a write in the next M-cycle is lost"
        start_timer TIMER_EVERY_64, 0xFF
        delay   65-5
        ld      (hl), b
        expect_at TIMA, 0x23
        ret
