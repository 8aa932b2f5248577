/* The bay: sky, cliff, sea, and the chick in its nest. */
#ifndef SCENERY_H
#define SCENERY_H

#include "sprite.h"

enum { NEST_X = X(16), NEST_Y = Y(32), SURFACE_Y = Y(68), SEABED_Y = Y(120) };

void scenery_draw(void);

/* The title has its logo where play has low clouds. */
void scenery_draw_logo(void);
void scenery_draw_low_clouds(void);

void scenery_show_chick(bool begging);

#endif
