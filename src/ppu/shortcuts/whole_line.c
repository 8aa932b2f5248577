/* A line during which nothing changes: its length as a sum, and its pixels in one pass. Places are given as
 * the pipeline's `x`. */
#include <string.h>

#include "ppu/shortcuts/rows.h"

enum { NO_WINDOW = UINT8_MAX, X_END = LAST_X + 1, WINDOW_SHIFTS = MAP_WIDTH * TILE_WIDTH };

static bool window_x_will_match(const Ppu *ppu)
{
    return ppu->window.y_matched_at <= ppu->now && ppu->wx < LAST_X;
}

static unsigned window_start(const Ppu *ppu)
{
    return ppu->lcdc & LCDC_WINDOW && window_x_will_match(ppu) ? ppu->wx + 1U : NO_WINDOW;
}

bool shortcut_line_is_plain(const Ppu *ppu)
{
    const Window *window = &ppu->window;
    if (ppu->dma_owns_oam || window->x_matched ||
        (window->y_matched_at > ppu->now && window->y_matched_at != CLOCK_NEVER)) {
        return false;
    }
    if (!window_x_will_match(ppu)) {
        return true;
    }
    unsigned fine_scroll = ppu->scx % TILE_WIDTH;
    bool matches_while_aligning = ppu->wx == 0 && fine_scroll > 0;
    bool outlives_line = ppu->wx == LAST_X - 1 && !ppu->traits.window_stalls_last_pixel;
    if (ppu->lcdc & LCDC_WINDOW) {
        return !matches_while_aligning && !outlives_line;
    }
    bool holds_load_back = (ppu->wx + fine_scroll) % TILE_WIDTH == TILE_WIDTH - 1;
    return !ppu->traits.hidden_window_matches || (!holds_load_back && !outlives_line);
}

/* How many of the scan's objects the pipeline comes to. */
static unsigned objects_reached(const Ppu *ppu)
{
    const Scan *scan = &ppu->scan;
    unsigned count = objects_are_fetched(ppu) ? scan->count : 0;
    while (count > 0 && scan->x[scan->by_x[count - 1]] > LAST_X) {
        count--;
    }
    return count;
}

/* How often the FIFO has shifted when the pipeline comes to `x`. The window begins a new count, past any of
 * the background's. */
static unsigned shifts_before(const Ppu *ppu, unsigned window, unsigned x)
{
    if (x >= window) {
        return WINDOW_SHIFTS + x - window;
    }
    return x == 0 ? 0 : x + ppu->scx % TILE_WIDTH;
}

/* An object costs its own fetch. The first in a tile also waits for the background's fetch. */
Clock shortcut_draw_time(const Ppu *ppu)
{
    unsigned window = window_start(ppu);
    unsigned dots = ppu->scx % TILE_WIDTH + (window == NO_WINDOW ? 0U : FETCH_DOTS);
    unsigned last_tile = UINT16_MAX;
    for (unsigned i = 0, count = objects_reached(ppu); i < count; i++) {
        unsigned shifts = shifts_before(ppu, window, ppu->scan.x[ppu->scan.by_x[i]]);
        if (shifts / TILE_WIDTH != last_tile && shifts % TILE_WIDTH < FETCH_DOTS_BEFORE_OBJECT) {
            dots += FETCH_DOTS_BEFORE_OBJECT - shifts % TILE_WIDTH;
        }
        last_tile = shifts / TILE_WIDTH;
        dots += FETCH_DOTS;
    }
    return SHORTEST_DRAW_TIME + (Clock)dots * CLOCK_PER_DOT;
}

/* ---- What the line leaves behind ---- */

/* Returns false if an object was fetched after the background's last plane, which is either in the fetch that
 * the end of the line cuts short or in the one before. */
static bool note_last_plane(Ppu *ppu, unsigned window, int last_object_x)
{
    enum { LOW_PLANE_DOT = 3, HIGH_PLANE_DOT = 5 };
    unsigned shifts = shifts_before(ppu, window, LAST_X);
    unsigned dot = shifts % TILE_WIDTH;
    int fetch = (int)(shifts / TILE_WIDTH) - (dot < LOW_PLANE_DOT);
    if (last_object_x >= 0 &&
        (int)(shifts_before(ppu, window, (unsigned)last_object_x) / TILE_WIDTH) >= fetch) {
        return false;
    }
    bool in_window = window != NO_WINDOW;
    unsigned column = (unsigned)fetch + (in_window ? 1U : ppu->scx / TILE_WIDTH);
    uint8_t y = in_window ? ppu->window.row : (uint8_t)(ppu->line + ppu->scy);
    unsigned entry = map_row_address(ppu, in_window, y) + column % MAP_WIDTH;
    TileRow row = fetch_row(ppu, ppu->lcdc, ppu->vram[entry], map_attributes(ppu, entry), y);
    ppu->lower_block_byte = dot >= LOW_PLANE_DOT && dot < HIGH_PLANE_DOT ? row.low : row.high;
    return true;
}

static void note_last_reads(Ppu *ppu, unsigned window)
{
    Scan *scan = &ppu->scan;
    unsigned reached = objects_reached(ppu);
    unsigned slot = reached ? scan->by_x[reached - 1] : 0;
    if (reached) {
        memcpy(scan->oam_bus, &ppu->oam[(size_t)scan->entry[slot] * OAM_ENTRY_SIZE + OAM_TILE],
               sizeof scan->oam_bus);
    }
    if (!ppu->traits.tile_select_glitches ||
        (ppu->lcdc & LCDC_TILE_SELECT && note_last_plane(ppu, window, reached ? scan->x[slot] : -1))) {
        return;
    }
    if (reached) {
        ppu->lower_block_byte =
            ppu->vram[object_row_address(ppu, scan->oam_bus[0], scan->oam_bus[1], scan->row[slot]) + 1];
    }
}

/* ---- Painting ---- */

/* The background or the window. rows[0] is blank, for objects that begin left of the layer. */
typedef struct Layer {
    unsigned start; /* of rows[1] */
    TileRow rows[1 + MOST_TILES_ON_LINE + 2];
} Layer;

static void paint_layer(Ppu *ppu, Layer *layer, bool window, unsigned end, uint32_t *pixels)
{
    size_t count = end > layer->start ? (end - layer->start + TILE_WIDTH - 1) / TILE_WIDTH : 0;
    unsigned column = window ? 0 : ppu->scx / TILE_WIDTH;
    uint8_t y = window ? ppu->window.row : (uint8_t)(ppu->line + ppu->scy);
    layer->rows[0] = layer->rows[count + 1] = layer->rows[count + 2] = (TileRow){0};
    fetch_rows(ppu, window, column, y, layer->rows + 1, count);
    ppu->shortcuts.painter.tiles(pixels + layer->start, layer->rows + 1, count, ppu->palettes.colors);
}

static unsigned covering_pixels_of(TileRow row, uint8_t object_attributes)
{
    return (row.attributes | object_attributes) & ATTRIBUTE_BACKGROUND_FIRST ? row.low | row.high : 0;
}

/* Which of the eight pixels from `x` on the layer would put in front of the object. */
static unsigned covering_pixels(const Layer *layer, unsigned x, uint8_t object_attributes)
{
    unsigned offset = x + TILE_WIDTH - layer->start;
    const TileRow *rows = &layer->rows[offset / TILE_WIDTH];
    unsigned pair = covering_pixels_of(rows[0], object_attributes) << TILE_WIDTH |
                    covering_pixels_of(rows[1], object_attributes);
    return pair << offset % TILE_WIDTH >> TILE_WIDTH & 0xFF;
}

static unsigned pixels_behind_layers(const Layer *background, const Layer *window, unsigned x,
                                     uint8_t attributes)
{
    if (x + TILE_WIDTH <= window->start) {
        return covering_pixels(background, x, attributes);
    }
    unsigned covering = covering_pixels(window, x, attributes);
    if (x < window->start) {
        covering |= covering_pixels(background, x, attributes) & ~(0xFFU >> (window->start - x));
    }
    return covering;
}

/* Goes from the highest priority down. An object takes its pixels even where a layer then covers it. */
static void paint_objects(Ppu *ppu, const Layer *background, const Layer *window, uint32_t *pixels)
{
    const Scan *scan = &ppu->scan;
    uint8_t taken[X_END / TILE_WIDTH + 1] = {0};
    for (unsigned rank = 0; rank < scan->count; rank++) {
        unsigned slot = ppu->priority_by_x ? scan->by_x[rank] : rank;
        unsigned x = scan->x[slot];
        if (x == 0 || x > LAST_X) {
            continue;
        }
        const uint8_t *entry = &ppu->oam[(size_t)scan->entry[slot] * OAM_ENTRY_SIZE];
        uint8_t attributes = entry[OAM_ATTRIBUTES];
        const uint8_t *planes =
            &ppu->vram[object_row_address(ppu, entry[OAM_TILE], attributes, scan->row[slot])];
        TileRow row = {.low = planes[0], .high = planes[1]};
        if (attributes & ATTRIBUTE_FLIP_X) {
            flip_row(&row);
        }
        uint8_t *pair = &taken[x / TILE_WIDTH];
        unsigned shift = TILE_WIDTH - x % TILE_WIDTH;
        unsigned opaque = row.low | row.high;
        unsigned shown = opaque & ~(((unsigned)pair[0] << TILE_WIDTH | pair[1]) >> shift);
        pair[0] |= (uint8_t)(opaque << shift >> TILE_WIDTH);
        pair[1] |= (uint8_t)(opaque << shift);
        if (ppu->lcdc & LCDC_BACKGROUND) {
            shown &= ~pixels_behind_layers(background, window, x, attributes);
        }
        size_t first_color = OBJECT_COLORS + object_palette(ppu, attributes) * COLORS_PER_PALETTE;
        ppu->shortcuts.painter.object(pixels + x, row, shown, &ppu->palettes.colors[first_color]);
    }
}

/* Tiles are painted whole, over the ends of the row, so the neighbouring pixels are put back after. */
static void paint_line(Ppu *ppu, unsigned window_x)
{
    uint32_t *pixels = screen_row(&ppu->screen, ppu->line) - FIRST_VISIBLE_X;
    uint32_t before[SCREEN_MARGIN];
    uint32_t after[SCREEN_MARGIN];
    memcpy(before, pixels, sizeof before);
    memcpy(after, pixels + X_END, sizeof after);

    Layer background;
    Layer window;
    background.start = FIRST_VISIBLE_X - ppu->scx % TILE_WIDTH;
    window.start = window_x;
    paint_layer(ppu, &background, false, window_x < X_END ? window_x : X_END, pixels);
    if (window_x != NO_WINDOW) {
        paint_layer(ppu, &window, true, X_END, pixels);
    }
    if (ppu->scan.count > 0 && ppu->lcdc & LCDC_OBJECTS) {
        paint_objects(ppu, &background, &window, pixels);
    }

    memcpy(pixels, before, sizeof before);
    memcpy(pixels + X_END, after, sizeof after);
}

void shortcut_draw_line(Ppu *ppu)
{
    unsigned window_x = window_start(ppu);
    if (window_x != NO_WINDOW) {
        ppu->window.row++;
    }
    note_last_reads(ppu, window_x);
    if (ppu->shortcuts.paints) {
        paint_line(ppu, window_x);
    }
}
