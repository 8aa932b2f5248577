/* What the widgets put out: shapes to paint in order. sdl/painter.h paints them, and tests read them. */
#pragma once

#include "desktop/ui/rect.h"
#include "desktop/ui/shapes.h"
#include "desktop/ui/theme.h"
#include "formats/buffer.h"

/* Rows of 0x00RRGGBB. They are not copied, so they must last until the list is painted. */
typedef struct UiImage {
    const uint32_t *pixels;
    int width, height;
    UiColor grid; /* lines between the pixels, where there is room; 0 for none */
} UiImage;

typedef enum UiDrawKind { UI_DRAW_BOX, UI_DRAW_TEXT, UI_DRAW_ICON, UI_DRAW_IMAGE } UiDrawKind;

typedef struct UiDraw {
    UiDrawKind kind;
    UiRect rect;
    UiRect clip;
    UiColor color;
    union {
        struct {
            int radius;
            int border; /* 0 fills the box */
        } box;
        struct {
            UiFont font;
            size_t offset; /* for ui_draw_list_text */
        } text;
        UiIcon icon;
        UiImage image;
    };
} UiDraw;

/* The window, the popups over it, and a tooltip over all. */
enum { UI_MAX_POPUPS = 3, UI_TOP_LAYER = UI_MAX_POPUPS + 1, UI_LAYER_COUNT };

/* All zeros is an empty list. When memory runs out, shapes are left out. */
typedef struct UiDrawList {
    Buffer layers[UI_LAYER_COUNT];
    Buffer text;
} UiDrawList;

void ui_draw_list_add(UiDrawList *list, int layer, const UiDraw *draw);
void ui_draw_list_add_text(UiDrawList *list, int layer, UiDraw draw, const char *text, size_t length);
void ui_draw_list_clear(UiDrawList *list);
void ui_draw_list_free(UiDrawList *list);

/* From the lowest shape to the highest; NULL past the last. */
const UiDraw *ui_draw_list_at(const UiDrawList *list, size_t index);
const char *ui_draw_list_text(const UiDrawList *list, const UiDraw *draw);
