/* The Game Boy's registers, by their usual names. */
#ifndef HARDWARE_H
#define HARDWARE_H

#include <stdbool.h>
#include <stdint.h>

#define REGISTER(address) (*(volatile uint8_t *)(address))

#define P1 REGISTER(0xFF00)
#define IF REGISTER(0xFF0F)
#define NR10 REGISTER(0xFF10)
#define NR11 REGISTER(0xFF11)
#define NR12 REGISTER(0xFF12)
#define NR13 REGISTER(0xFF13)
#define NR14 REGISTER(0xFF14)
#define NR21 REGISTER(0xFF16)
#define NR22 REGISTER(0xFF17)
#define NR23 REGISTER(0xFF18)
#define NR24 REGISTER(0xFF19)
#define NR30 REGISTER(0xFF1A)
#define NR31 REGISTER(0xFF1B)
#define NR32 REGISTER(0xFF1C)
#define NR33 REGISTER(0xFF1D)
#define NR34 REGISTER(0xFF1E)
#define NR42 REGISTER(0xFF21)
#define NR43 REGISTER(0xFF22)
#define NR44 REGISTER(0xFF23)
#define NR50 REGISTER(0xFF24)
#define NR51 REGISTER(0xFF25)
#define NR52 REGISTER(0xFF26)
#define LCDC REGISTER(0xFF40)
#define STAT REGISTER(0xFF41)
#define SCY REGISTER(0xFF42)
#define LY REGISTER(0xFF44)
#define LYC REGISTER(0xFF45)
#define OBP0 REGISTER(0xFF48)
#define OBP1 REGISTER(0xFF49)
#define WY REGISTER(0xFF4A)
#define WX REGISTER(0xFF4B)
#define VBK REGISTER(0xFF4F)
#define BCPS REGISTER(0xFF68)
#define BCPD REGISTER(0xFF69)
#define OCPS REGISTER(0xFF6A)
#define OCPD REGISTER(0xFF6B)
#define IE REGISTER(0xFFFF)

#define VRAM ((uint8_t *)0x8000)
#define WAVE_RAM ((volatile uint8_t *)0xFF30)

enum { SCREEN_WIDTH = 160, SCREEN_HEIGHT = 144, SCREEN_COLUMNS = 20, MAP_COLUMNS = 32 };

/* Set by boot.s. */
extern bool is_color;

#endif
