#include "desktop/ui/shapes.h"

#include <math.h>
#include <stdbool.h>

enum { GRID = 16, MAX_PARTS = 6, SAMPLES = 4 };

typedef struct Vertex {
    float x, y;
} Vertex;

typedef enum PartKind { END, STROKE, BOX, TRIANGLE, DISC, ARCH } PartKind;

/* On a grid of 16 × 16. For the round kinds `a` is the centre and `b.x` the radius. */
typedef struct Part {
    PartKind kind;
    Vertex a, b, c;
} Part;

static const float half_stroke = 0.85f;

static const Part icons[UI_ICON_COUNT][MAX_PARTS] = {
    [UI_ICON_PLAY] = {{TRIANGLE, {4, 2}, {14, 8}, .c = {4, 14}}},
    [UI_ICON_PLAY_BACK] = {{TRIANGLE, {12, 2}, {12, 14}, .c = {2, 8}}},
    [UI_ICON_PAUSE] = {{BOX, {4, 3}, .b = {7, 13}}, {BOX, {9, 3}, .b = {12, 13}}},
    [UI_ICON_STEP_INTO] = {{BOX, {7, 1}, .b = {9, 6}},
                           {TRIANGLE, {3.5f, 5}, {12.5f, 5}, .c = {8, 10}},
                           {DISC, {8, 13}, .b = {2, 0}}},
    [UI_ICON_STEP_OVER] = {{ARCH, {7, 8}, .b = {5.3f, 0}},
                           {TRIANGLE, {8.8f, 7}, {15.8f, 7}, .c = {12.3f, 11.5f}},
                           {DISC, {7, 13}, .b = {2, 0}}},
    [UI_ICON_STEP_OUT] = {{BOX, {7, 5}, .b = {9, 10}},
                          {TRIANGLE, {3.5f, 6}, {8, 1}, .c = {12.5f, 6}},
                          {DISC, {8, 13}, .b = {2, 0}}},
    [UI_ICON_BACK_INTO] = {{BOX, {6, 4}, .b = {14, 6}},
                           {TRIANGLE, {7, 0.5f}, {7, 9.5f}, .c = {2, 5}},
                           {DISC, {8, 13}, .b = {2, 0}}},
    [UI_ICON_BACK_OVER] = {{ARCH, {9, 8}, .b = {5.3f, 0}},
                           {TRIANGLE, {0.2f, 7}, {7.2f, 7}, .c = {3.7f, 11.5f}},
                           {DISC, {9, 13}, .b = {2, 0}}},
    [UI_ICON_BACK_OUT] = {{BOX, {5, 4}, .b = {12, 6}},
                          {BOX, {10, 5}, .b = {12, 10}},
                          {TRIANGLE, {6, 0.5f}, {6, 9.5f}, .c = {1, 5}},
                          {DISC, {11, 13}, .b = {2, 0}}},
    [UI_ICON_RESTART] = {{ARCH, {8, 7}, .b = {4.8f, 0}},
                         {TRIANGLE, {9.6f, 6}, {16, 6}, .c = {12.8f, 10}},
                         {STROKE, {3.2f, 7}, .b = {3.5f, 10}},
                         {STROKE, {3.5f, 10}, .b = {5.4f, 12.5f}},
                         {STROKE, {5.4f, 12.5f}, .b = {8, 13.2f}},
                         {STROKE, {8, 13.2f}, .b = {10.6f, 12.5f}}},
    [UI_ICON_DOT] = {{DISC, {8, 8}, .b = {4.5f, 0}}},
    [UI_ICON_CHECK] = {{STROKE, {4, 8.5f}, .b = {6.8f, 11.3f}}, {STROKE, {6.8f, 11.3f}, .b = {12, 5}}},
    [UI_ICON_CLOSE] = {{STROKE, {4, 4}, .b = {12, 12}}, {STROKE, {12, 4}, .b = {4, 12}}},
    [UI_ICON_PLUS] = {{BOX, {7, 3}, .b = {9, 13}}, {BOX, {3, 7}, .b = {13, 9}}},
    [UI_ICON_LEFT] = {{STROKE, {10, 4}, .b = {6, 8}}, {STROKE, {6, 8}, .b = {10, 12}}},
    [UI_ICON_RIGHT] = {{STROKE, {6, 4}, .b = {10, 8}}, {STROKE, {10, 8}, .b = {6, 12}}},
    [UI_ICON_DOWN] = {{STROKE, {4, 6}, .b = {8, 10}}, {STROKE, {8, 10}, .b = {12, 6}}},
    [UI_ICON_FOLDER] = {{BOX, {1, 3}, .b = {7, 5}}, {BOX, {1, 5}, .b = {15, 13}}},
    [UI_ICON_CARTRIDGE] = {{BOX, {2, 1}, .b = {12, 3}},
                           {BOX, {2, 3}, .b = {14, 5}},
                           {BOX, {2, 5}, .b = {4, 11}},
                           {BOX, {12, 5}, .b = {14, 11}},
                           {BOX, {2, 11}, .b = {14, 15}}},
    [UI_ICON_UP] = {{STROKE, {4, 7}, .b = {8, 3}},
                    {STROKE, {8, 3}, .b = {12, 7}},
                    {BOX, {7, 3}, .b = {9, 14}}},
};

static float distance_to_segment(Vertex p, Vertex a, Vertex b)
{
    Vertex along = {b.x - a.x, b.y - a.y};
    float t = ((p.x - a.x) * along.x + (p.y - a.y) * along.y) / (along.x * along.x + along.y * along.y);
    t = fmaxf(0, fminf(t, 1));
    return hypotf(p.x - a.x - t * along.x, p.y - a.y - t * along.y);
}

/* Triangles are listed clockwise, so their inside is to the right of each edge. */
static bool is_right_of(Vertex p, Vertex a, Vertex b)
{
    return (b.x - a.x) * (p.y - a.y) >= (b.y - a.y) * (p.x - a.x);
}

static bool covers(const Part *part, Vertex p)
{
    Vertex a = part->a, b = part->b, c = part->c;
    float past_radius = hypotf(p.x - a.x, p.y - a.y) - b.x;
    switch (part->kind) {
    case STROKE: return distance_to_segment(p, a, b) <= half_stroke;
    case BOX: return p.x >= a.x && p.x < b.x && p.y >= a.y && p.y < b.y;
    case TRIANGLE: return is_right_of(p, a, b) && is_right_of(p, b, c) && is_right_of(p, c, a);
    case DISC: return past_radius <= 0;
    case ARCH: return fabsf(past_radius) <= half_stroke && p.y <= a.y;
    default: return false;
    }
}

static bool icon_covers(UiIcon icon, Vertex p)
{
    for (int i = 0; i < MAX_PARTS && icons[icon][i].kind != END; i++) {
        if (covers(&icons[icon][i], p)) {
            return true;
        }
    }
    return false;
}

void ui_icon_coverage(UiIcon icon, int size, uint8_t *coverage)
{
    float step = (float)GRID / (float)(size * SAMPLES);
    for (int pixel = 0; pixel < size * size; pixel++) {
        int hits = 0;
        for (int sample = 0; sample < SAMPLES * SAMPLES; sample++) {
            int x = pixel % size * SAMPLES + sample % SAMPLES;
            int y = pixel / size * SAMPLES + sample / SAMPLES;
            hits += icon_covers(icon, (Vertex){((float)x + 0.5f) * step, ((float)y + 0.5f) * step});
        }
        coverage[pixel] = (uint8_t)(hits * 255 / (SAMPLES * SAMPLES));
    }
}

static float disc_coverage(float radius, float distance)
{
    return radius > 0 ? fmaxf(0, fminf(radius - distance + 0.5f, 1)) : 0;
}

void ui_ring_coverage(int thickness, int size, uint8_t *coverage)
{
    float radius = (float)size / 2;
    for (int y = 0; y < size; y++) {
        for (int x = 0; x < size; x++) {
            float distance = hypotf((float)x + 0.5f - radius, (float)y + 0.5f - radius);
            float covered =
                disc_coverage(radius, distance) - disc_coverage(radius - (float)thickness, distance);
            coverage[y * size + x] = (uint8_t)lroundf(covered * 255);
        }
    }
}
