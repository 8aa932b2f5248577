/* The cartridge clock as RETRO_MEMORY_RTC: bytes that the front end stores and restores whenever it likes,
 * without telling the core. They are the clock footer of a battery save. */
#pragma once

#include "formats/battery_save.h"

typedef struct ClockMemory {
    uint8_t shared[CLOCK_FOOTER_SIZE];
    uint8_t published[CLOCK_FOOTER_SIZE]; /* what the core last put in `shared` */
} ClockMemory;

/* If the front end has written the bytes, sets the clock from them and adds the time that has passed. */
void clock_memory_adopt(ClockMemory *memory, hc_machine *machine);
void clock_memory_publish(ClockMemory *memory, hc_machine *machine);
