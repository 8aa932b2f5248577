#include "io/joypad.h"

enum { P1_NOT_DPAD = 0x10, P1_NOT_BUTTONS = 0x20, P1_LINES = 0x0F, P1_UNUSED = 0xC0 };

static uint8_t low_lines(const Joypad *joypad)
{
    unsigned dpad = joypad->select & P1_NOT_DPAD ? 0 : joypad->held >> 4;
    unsigned buttons = joypad->select & P1_NOT_BUTTONS ? 0 : joypad->held & P1_LINES;
    return (uint8_t)(dpad | buttons);
}

/* A line can fall by a press, or by selecting a row in which a button is already down. */
static void change(Joypad *joypad, uint8_t select, uint8_t held)
{
    uint8_t low_before = low_lines(joypad);
    joypad->select = select;
    joypad->held = held;
    if (low_lines(joypad) & ~low_before) {
        joypad->interrupts->requested |= INTERRUPT_JOYPAD;
    }
}

uint8_t joypad_read(const Joypad *joypad)
{
    return (uint8_t)(P1_UNUSED | joypad->select | (low_lines(joypad) ^ P1_LINES));
}

void joypad_write(Joypad *joypad, uint8_t value)
{
    change(joypad, value & JOYPAD_NO_ROW, joypad->held);
}

void joypad_hold(Joypad *joypad, uint8_t held)
{
    change(joypad, joypad->select, held);
}

bool joypad_line_is_low(const Joypad *joypad)
{
    return low_lines(joypad) != 0;
}

void joypad_describe(Joypad *joypad, StateVisitor *visitor)
{
    state_section(visitor, "joypad");
    STATE_VALUE(visitor, "held", joypad->held);
    STATE_VALUE(visitor, "select", joypad->select);
}
