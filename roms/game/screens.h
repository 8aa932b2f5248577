/* Each screen fades in from white, runs until the player leaves it, and fades out. */
#ifndef SCREENS_H
#define SCREENS_H

void title_screen(void);
void help_screen(void);
void play_screen(void);
void game_over_screen(void);

#endif
