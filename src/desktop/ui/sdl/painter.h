/* Paints a draw list with an SDL renderer. It uses only filled rectangles, lines and unrotated copies,
 * which the software renderer does quickly too. */
#pragma once

#include "desktop/ui/draw_list.h"

#include <SDL.h>

typedef struct Painter Painter;

/* NULL after a failure, which SDL_GetError describes. */
Painter *painter_create(SDL_Renderer *renderer);
void painter_destroy(Painter *painter);

/* For ui_create. They follow the scale. */
UiFontMetrics painter_font_metrics(Painter *painter);
/* Call it before ui_begin, with the frame's scale. */
void painter_set_scale(Painter *painter, float scale);

void painter_paint(Painter *painter, const UiDrawList *list);
/* For SDL_RENDER_DEVICE_RESET, which loses every texture. */
void painter_renew_textures(Painter *painter);
