/* Beakful: a puffin fishes for its chick. */
#include "palette.h"
#include "save.h"
#include "scenery.h"
#include "screens.h"
#include "sound.h"
#include "video.h"

void main(void)
{
    save_load();
    sound_start();
    video_start();
    palette_set(LIGHT_TITLE, FADE_WHITE);
    scenery_draw();
    title_screen();
    help_screen();
    for (;;) {
        play_screen();
        game_over_screen();
        title_screen();
    }
}
