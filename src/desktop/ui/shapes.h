/* Icons and rounded corners as geometry, so that they are sharp at every scale. */
#pragma once

#include <stdint.h>

typedef enum UiIcon {
    UI_ICON_PLAY,
    UI_ICON_PLAY_BACK,
    UI_ICON_PAUSE,
    UI_ICON_STEP_INTO,
    UI_ICON_STEP_OVER,
    UI_ICON_STEP_OUT,
    UI_ICON_BACK_INTO,
    UI_ICON_BACK_OVER,
    UI_ICON_BACK_OUT,
    UI_ICON_RESTART,
    UI_ICON_DOT,
    UI_ICON_CHECK,
    UI_ICON_CLOSE,
    UI_ICON_PLUS,
    UI_ICON_LEFT,
    UI_ICON_RIGHT,
    UI_ICON_DOWN,
    UI_ICON_FOLDER,
    UI_ICON_CARTRIDGE,
    UI_ICON_UP,
    UI_ICON_COUNT,
} UiIcon;

/* Each fills `size` × `size` bytes with how far the shape covers each pixel, from 0 to 255. */
void ui_icon_coverage(UiIcon icon, int size, uint8_t *coverage);
/* A ring as wide as the square, whose quarters are the corners of rounded boxes. */
void ui_ring_coverage(int thickness, int size, uint8_t *coverage);
