; What a test is written with. It defines `main`, and returns from it if every check held.
        .include "support/hardware.inc"

; Names the expectations that follow, for the message of a failure: check ^"text"
        .macro  check name
        call    begin_check
        .asciz  "name"
        .endm

; Fails unless A holds the value. Keeps every register.
        .macro  expect value
        call    expect_next_byte
        .db     value
        .endm

        .macro  expect_at address, value
        ld      a, (address)
        expect  value
        .endm

; Fails unless exactly these flags are set. Keeps all but DE.
        .macro  expect_flags flags
        push    af
        pop     de
        ld      a, e
        expect  flags
        ld      a, d
        .endm

; 6 M-cycles, the last of which writes. Keeps the flags.
        .macro  store address, value
        ld      a, #value
        ld      (address), a
        .endm

        .macro  delay m_cycles
        .rept   m_cycles
        nop
        .endm
        .endm

; Each ROM bank ends with its own number (bank_marks.awk).
FIXED_BANK_MARK = 0x3FFE
BANK_MARK       = 0x7FFE

        .area   _CODE
