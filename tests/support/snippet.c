#include "support/snippet.h"

#include <stdlib.h>
#include <string.h>

#include "support/made_rom.h"

hc_machine *snippet_machine(hc_model model, const uint8_t *code, size_t size)
{
    uint8_t *rom = made_rom(0, 32 * KIB, NO_RAM);
    memset(rom, LD_B_B, HEADER_ENTRY);
    memcpy(rom + SNIPPET_START, code, size);
    memcpy(rom + SNIPPET_START + size, (const uint8_t[]){LD_B_B, JR(-2)}, 3);
    rom[HEADER_COLOR_FLAG] = 0x80;
    fix_checksums(rom, 32 * KIB);
    hc_machine *machine;
    hc_status status = hc_create(rom, 32 * KIB, &(hc_options){.model = model}, &machine);
    free(rom);
    assert_int_equal(status, HC_OK);
    return machine;
}

hc_registers run_to_breakpoint(hc_machine *machine)
{
    hc_time limit = hc_now(machine) + HC_TIME_PER_SECOND;
    assert_int_equal(hc_run_until(machine, limit, HC_EVENT_LD_B_B), HC_EVENT_LD_B_B);
    hc_registers registers = hc_get_registers(machine);
    registers.pc--;
    return registers;
}

hc_registers run_snippet(hc_model model, const uint8_t *code, size_t size)
{
    hc_machine *machine = snippet_machine(model, code, size);
    hc_registers registers = run_to_breakpoint(machine);
    hc_destroy(machine);
    return registers;
}

uint16_t top_of_stack(hc_machine *machine)
{
    uint16_t sp = hc_get_registers(machine).sp;
    return (uint16_t)(hc_peek(machine, sp) | hc_peek(machine, (uint16_t)(sp + 1)) << 8);
}
