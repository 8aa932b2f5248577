/* Uses the real window as a player does: by keys, clicks and a controller, and by reading what it shows. */
#pragma once

#include "desktop/app.h"
#include "games.h"

extern App *app;

/* Each test begins in a home that holds games/count.gb, with a count of 10, and ends with the window shut. */
int set_up_home(void **state);
int tear_down_home(void **state);
#define journey(test) cmocka_unit_test_setup_teardown(test, set_up_home, tear_down_home)

/* Closes the last window first. NULL opens the start screen. */
void open_window(const char *rom_path);
void close_window(void);

/* Lets the window take its events, and if the game is running, run that many frames at least. */
void play_frames(int frames);
uint8_t peek(uint16_t address);

void set_key(SDL_Keycode key, bool is_down);
void tap(SDL_Keycode key);
void drop(const char *path);

/* By the first text that reads so, or else the first that begins so. */
bool shows(const char *text);
void click(const char *text);
void double_click(const char *text);
int count_pictures(void);
uint32_t window_pixel(int x, int y);

/* SDL's virtual controller. */
extern Uint16 pad_rumble;
void plug_in_pad(void);
void pull_out_pad(void);
void set_pad_button(SDL_GameControllerButton button, bool is_down);
void tap_pad(SDL_GameControllerButton button);
void set_pad_axis(SDL_GameControllerAxis axis, Sint16 value);
