/* Boards that a header cannot name, or that keep it in another place, told by how the ROM is laid out. */
#pragma once

#include "halfcarry.h"

/* What a console sees at first. On an MMM01 that is the menu, in the ROM's last 32 KiB. */
enum { BOARD_MENU_SIZE = 0x8000 };

/* Whether a game, from its address 0, has the header of such a menu. */
bool board_is_menu(const uint8_t *game);
bool board_has_menu_at_end(const uint8_t *rom, size_t size);

/* The mapper that the ROM needs, given the one that its header names. */
hc_mapper board_mapper(hc_mapper named, const uint8_t *rom, size_t size);
