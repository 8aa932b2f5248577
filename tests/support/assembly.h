/* SM83 instructions by name, for programs that tests write as arrays of bytes. */
#pragma once

#include "base/registers.h"

#define LOW(word) ((uint8_t)(word))
#define HIGH(word) ((uint8_t)((word) >> 8))

#define NOP 0x00
#define STOP 0x10
#define HALT 0x76
#define RET 0xC9
#define RETI 0xD9
#define DI 0xF3
#define EI 0xFB
#define INC_B 0x04
#define DEC_A 0x3D
#define LD_B_B 0x40
#define LD_B_A 0x47
#define LD_C_A 0x4F
#define LD_D_A 0x57
#define LD_A_B 0x78
#define ADD_A_B 0x80
#define RLCA 0x07
#define PUSH_AF 0xF5
#define POP_AF 0xF1
#define LD_AT_HLI_A 0x22
#define INC_HL 0x23
#define LD_A(value) 0x3E, LOW(value)
#define LD_B(value) 0x06, LOW(value)
#define AND(value) 0xE6, LOW(value)
#define OR(value) 0xF6, LOW(value)
#define CP(value) 0xFE, LOW(value)
#define LD_HL(word) 0x21, LOW(word), HIGH(word)
#define LD_SP(word) 0x31, LOW(word), HIGH(word)
#define LDH_A_FROM(address) 0xF0, LOW(address)
#define LDH_A_TO(address) 0xE0, LOW(address)
#define LD_A_FROM(address) 0xFA, LOW(address), HIGH(address)
#define LD_A_TO(address) 0xEA, LOW(address), HIGH(address)
#define JP(address) 0xC3, LOW(address), HIGH(address)
#define CALL(address) 0xCD, LOW(address), HIGH(address)
/* The offsets count from the next instruction. */
#define JR(offset) 0x18, LOW(offset)
#define JR_NZ(offset) 0x20, LOW(offset)
#define JR_Z(offset) 0x28, LOW(offset)
#define JR_C(offset) 0x38, LOW(offset)

/* Writes a register through A, in the last of 5 M-cycles. */
#define SET(address, value) LD_A(value), LDH_A_TO(address)
/* Takes 4 * turns + 1 M-cycles, through A. */
#define WAIT(turns) LD_A(turns), DEC_A, JR_NZ(-3)

/* The bytes and their count, as two arguments. */
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
