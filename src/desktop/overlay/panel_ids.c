#include "desktop/overlay/panel_ids.h"

const PanelName panel_names[PANEL_COUNT] = {
    [PANEL_SCREEN] = {"screen", "Screen", 'G'},
    [PANEL_CODE] = {"code", "Code", 'D'},
    [PANEL_REGISTERS] = {"registers", "Registers", 'R'},
    [PANEL_MEMORY] = {"memory", "Memory", 'M'},
    [PANEL_CONSOLE] = {"console", "Console", 'C'},
    [PANEL_ORIGIN] = {"origin", "Origin", 'X'},
    [PANEL_WATCHES] = {"watches", "Watches", 'W'},
    [PANEL_BREAKPOINTS] = {"breakpoints", "Breakpoints", 'B'},
    [PANEL_CALLS] = {"calls", "Calls", 'K'},
    [PANEL_STACK] = {"stack", "Stack", 'S'},
    [PANEL_IO] = {"io", "I/O", 'I'},
    [PANEL_TILES] = {"tiles", "Tiles", 'T'},
    [PANEL_MAPS] = {"maps", "Maps", 'A'},
    [PANEL_OBJECTS] = {"objects", "Objects", 'O'},
    [PANEL_PALETTES] = {"palettes", "Palettes", 'P'},
    [PANEL_SOUND] = {"sound", "Sound", 'U'},
    [PANEL_TIMELINE] = {"timeline", "Timeline", 'L'},
    [PANEL_PROFILER] = {"profiler", "Profiler", 'F'},
    [PANEL_WARNINGS] = {"warnings", "Warnings", 'N'},
    [PANEL_SEARCH] = {"search", "Search", 'E'},
};
