#include "desktop/ui/sdl/fonts.h"

#include "desktop/embedded.h"

#include <SDL_ttf.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { CACHED_ADVANCES = 256 };

typedef struct Advance {
    uint32_t code_point;
    int pixels;
} Advance;

struct Fonts {
    TTF_Font *faces[UI_FONT_COUNT];
    Advance advances[UI_FONT_COUNT][CACHED_ADVANCES];
    float scale;
};

static const int sizes[UI_FONT_COUNT] = {[UI_FONT_SANS] = 13, [UI_FONT_MONO] = 13, [UI_FONT_TITLE] = 20};

Fonts *fonts_open(void)
{
    Fonts *fonts = calloc(1, sizeof *fonts);
    if (!fonts) {
        SDL_OutOfMemory();
        return NULL;
    }
    if (TTF_Init() != 0) {
        free(fonts);
        return NULL;
    }
    fonts->scale = 1;
    for (int font = 0; font < UI_FONT_COUNT; font++) {
        SDL_RWops *file = font == UI_FONT_MONO
                              ? SDL_RWFromConstMem(embedded_mono_font, (int)embedded_mono_font_size)
                              : SDL_RWFromConstMem(embedded_sans_font, (int)embedded_sans_font_size);
        fonts->faces[font] = TTF_OpenFontRW(file, SDL_TRUE, sizes[font]);
        if (!fonts->faces[font]) {
            fonts_close(fonts);
            return NULL;
        }
    }
    return fonts;
}

void fonts_close(Fonts *fonts)
{
    if (fonts) {
        for (int font = 0; font < UI_FONT_COUNT && fonts->faces[font]; font++) {
            TTF_CloseFont(fonts->faces[font]);
        }
        TTF_Quit();
        free(fonts);
    }
}

bool fonts_set_scale(Fonts *fonts, float scale)
{
    if (scale == fonts->scale) {
        return false;
    }
    fonts->scale = scale;
    memset(fonts->advances, 0, sizeof fonts->advances);
    for (int font = 0; font < UI_FONT_COUNT; font++) {
        TTF_SetFontSize(fonts->faces[font], (int)lroundf((float)sizes[font] * scale));
    }
    return true;
}

int fonts_advance(Fonts *fonts, UiFont font, uint32_t code_point)
{
    Advance *advance = &fonts->advances[font][code_point % CACHED_ADVANCES];
    if (advance->code_point != code_point) {
        *advance = (Advance){.code_point = code_point};
        TTF_GlyphMetrics32(fonts->faces[font], code_point, NULL, NULL, NULL, NULL, &advance->pixels);
    }
    return advance->pixels;
}

static int measure_advance(void *context, UiFont font, uint32_t code_point)
{
    return fonts_advance(context, font, code_point);
}

static int measure_line(void *context, UiFont font)
{
    const Fonts *fonts = context;
    return TTF_FontHeight(fonts->faces[font]);
}

UiFontMetrics fonts_metrics(Fonts *fonts)
{
    return (UiFontMetrics){fonts, measure_advance, measure_line};
}

SDL_Surface *fonts_render(Fonts *fonts, UiFont font, uint32_t code_point, int *overhang)
{
    int left = 0;
    TTF_GlyphMetrics32(fonts->faces[font], code_point, &left, NULL, NULL, NULL, NULL);
    *overhang = left < 0 ? -left : 0;
    /* A shaded glyph's palette runs from the background to the foreground, so its indices are coverage. */
    return TTF_RenderGlyph32_Shaded(fonts->faces[font], code_point, (SDL_Color){255, 255, 255, 255},
                                    (SDL_Color){0, 0, 0, 255});
}
