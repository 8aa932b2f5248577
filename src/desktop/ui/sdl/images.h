/* Paints pictures with pixels of even size at any scale, so that scrolling does not shimmer. */
#pragma once

#include "desktop/ui/draw_list.h"

#include <SDL.h>

enum { IMAGE_TEXTURES = 64 };

typedef struct SizedTexture {
    SDL_Texture *texture;
    int width, height;
} SizedTexture;

/* A list's nth image goes through the nth textures, which mostly have the right size from the last list.
 * All zeros is ready for use. */
typedef struct Images {
    SizedTexture sources[IMAGE_TEXTURES];
    SizedTexture enlarged[IMAGE_TEXTURES];
    size_t painted; /* set it to 0 for each list */
} Images;

void images_paint(Images *images, SDL_Renderer *renderer, const UiDraw *draw);
void images_release(Images *images);
