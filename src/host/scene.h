/* What the Game Boy Camera faces, from a PNG. */
#pragma once

#include "halfcarry.h"
#include "host/error.h"

typedef struct Scene {
    uint8_t brightness[HC_CAMERA_WIDTH * HC_CAMERA_HEIGHT];
} Scene;

/* A picture of any size is cut to the sensor's shape around its middle, scaled, and made grey. */
bool scene_load(const char *path, Scene *scene, Error *error);
