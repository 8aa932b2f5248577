/* The five ways to say which palette each cell of the screen gets. `data` follows a command's first byte,
 * and `size` is what its packets hold: a count that claims more is cut to that. */
#pragma once

#include "io/sgb.h"

void sgb_paint_blocks(Sgb *sgb, const uint8_t *data, size_t size);
void sgb_paint_lines(Sgb *sgb, const uint8_t *data, size_t size);
void sgb_paint_halves(Sgb *sgb, const uint8_t *data);
void sgb_paint_cells(Sgb *sgb, const uint8_t *data, size_t size);
void sgb_paint_from_file(Sgb *sgb, unsigned file);
