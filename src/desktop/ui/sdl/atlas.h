/* One texture that holds every glyph, icon and corner drawn so far, in white, to be tinted as it is copied.
 * When it is full it starts afresh. */
#pragma once

#include <SDL.h>
#include <stdbool.h>

enum { ATLAS_SLOTS = 4096 };

typedef struct Stamp {
    uint32_t key;     /* 0 for a free slot */
    SDL_Rect source;  /* in the texture; empty for a blank */
    SDL_Point offset; /* of that part, from the shape's origin */
} Stamp;

/* A byte a pixel, from 0 for clear to 255 for solid. */
typedef struct Coverage {
    const uint8_t *bytes;
    int width, height, pitch;
} Coverage;

typedef struct Atlas {
    SDL_Texture *texture;
    Stamp stamps[ATLAS_SLOTS];
    int stamp_count;
    SDL_Rect shelf; /* the part in use of the row that is being filled */
} Atlas;

bool atlas_open(Atlas *atlas, SDL_Renderer *renderer);
void atlas_close(Atlas *atlas);
void atlas_clear(Atlas *atlas);

/* NULL if it has not been added. A stamp lasts until the next is added. */
Stamp *atlas_find(Atlas *atlas, uint32_t key);
/* Leaves out blank margins, since the software renderer pays for every pixel. */
Stamp *atlas_add(Atlas *atlas, uint32_t key, Coverage coverage);
