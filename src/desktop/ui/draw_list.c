#include "desktop/ui/draw_list.h"

void ui_draw_list_add(UiDrawList *list, int layer, const UiDraw *draw)
{
    if (!ui_is_empty(ui_intersection(draw->rect, draw->clip))) {
        buffer_append(&list->layers[layer], draw, sizeof *draw);
    }
}

void ui_draw_list_add_text(UiDrawList *list, int layer, UiDraw draw, const char *text, size_t length)
{
    draw.text.offset = list->text.size;
    if (buffer_append(&list->text, text, length) && buffer_append(&list->text, "", 1)) {
        ui_draw_list_add(list, layer, &draw);
    }
}

void ui_draw_list_clear(UiDrawList *list)
{
    for (int layer = 0; layer < UI_LAYER_COUNT; layer++) {
        list->layers[layer].size = 0;
    }
    list->text.size = 0;
}

void ui_draw_list_free(UiDrawList *list)
{
    for (int layer = 0; layer < UI_LAYER_COUNT; layer++) {
        buffer_free(&list->layers[layer]);
    }
    buffer_free(&list->text);
}

const UiDraw *ui_draw_list_at(const UiDrawList *list, size_t index)
{
    for (int layer = 0; layer < UI_LAYER_COUNT; layer++) {
        size_t count = list->layers[layer].size / sizeof(UiDraw);
        if (index < count) {
            return (const UiDraw *)(const void *)list->layers[layer].data + index;
        }
        index -= count;
    }
    return NULL;
}

const char *ui_draw_list_text(const UiDrawList *list, const UiDraw *draw)
{
    return (const char *)list->text.data + draw->text.offset;
}
