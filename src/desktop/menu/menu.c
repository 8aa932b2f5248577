#include "desktop/menu/pages.h"

#include <stdlib.h>

static const struct {
    void (*enter)(App *app);
    void (*build)(App *app, Ui *ui, UiRect area);
    bool shows_game;
} pages[PAGE_COUNT] = {
    [PAGE_NONE] = {NULL, NULL, true},
    [PAGE_HOME] = {home_enter, home_build, false},
    [PAGE_PAUSE] = {NULL, pause_build, true},
    [PAGE_RESUME] = {resume_enter, resume_build, false},
    [PAGE_SAVE_STATE] = {slots_enter, slots_build, false},
    [PAGE_LOAD_STATE] = {slots_enter, slots_build, false},
    [PAGE_CAPTURE] = {NULL, capture_build, true},
    [PAGE_ACCESSORIES] = {NULL, accessories_build, true},
    [PAGE_BACKUPS] = {backups_enter, backups_build, false},
    [PAGE_SETTINGS] = {NULL, settings_build, false},
    [PAGE_BROWSER] = {NULL, browser_build, false},
    [PAGE_ARCHIVE] = {archive_enter, archive_build, false},
    [PAGE_CHEATS] = {cheats_enter, cheats_build, false},
};

Level *menu_level(Menu *menu)
{
    return &menu->levels[ui_max(0, menu->depth - 1)];
}

Page menu_page(const Menu *menu)
{
    return menu->depth > 0 ? menu->levels[menu->depth - 1].page : PAGE_NONE;
}

bool menu_is_open(const Menu *menu)
{
    return menu->depth > 0;
}

bool menu_hides_game(const Menu *menu)
{
    return !pages[menu_page(menu)].shows_game;
}

void menu_set_focus(Menu *menu, const char *name)
{
    snprintf(menu_level(menu)->focus, sizeof menu->levels[0].focus, "%s", name);
}

static void turn_page(App *app, int depth)
{
    app->menu.depth = depth;
    app->menu.is_new_page = true;
    app->menu.binding.is_on = false;
    app->shared.wants_draw = true;
    ui_reset(app->window.ui);
}

void menu_push(App *app, Page page, const char *focus)
{
    Menu *menu = &app->menu;
    if (menu->depth < MAX_MENU_DEPTH) {
        menu_set_focus(menu, focus);
        menu->levels[menu->depth] = (Level){.page = page};
        turn_page(app, menu->depth + 1);
    }
}

void menu_open(App *app, Page page)
{
    input_release_all(&app->input);
    notices_dismiss(&app->notices, NOTICE_HINT);
    app->menu.depth = 0;
    menu_push(app, page, "");
}

void menu_close(App *app)
{
    turn_page(app, 0);
}

void menu_back(App *app)
{
    if (app->menu.depth > 1 || app->shared.game) {
        notices_dismiss(&app->notices, NOTICE_ERROR); /* it was about the page that is left */
        turn_page(app, ui_max(0, app->menu.depth - 1));
    }
}

void tile_read_image(Tile *tile, const char *path)
{
    Error no_picture;
    if (file_kind(path) != FILE_REGULAR || !png_file_read(path, &tile->image, &no_picture)) {
        tile->image = (Image){0};
    } else if (tile->image.width > PICTURE_MAX_WIDTH || tile->image.height > PICTURE_MAX_HEIGHT) {
        image_free(&tile->image);
    }
}

void tile_copy_image(Tile *tile, UiImage image)
{
    size_t size = (size_t)(image.width * image.height) * sizeof *image.pixels;
    tile->image = (Image){image.pixels ? malloc(size) : NULL, (unsigned)image.width, (unsigned)image.height};
    if (tile->image.pixels) {
        memcpy(tile->image.pixels, image.pixels, size);
    }
}

static void free_tiles(Menu *menu)
{
    for (int i = 0; i < MAX_TILES; i++) {
        image_free(&menu->tiles[i].image);
        menu->tiles[i] = (Tile){0};
    }
}

void menu_free(Menu *menu)
{
    free_tiles(menu);
    browser_free(&menu->browser);
    rom_list_free(&menu->archive.roms);
}

void menu_build(App *app, Ui *ui, UiRect area)
{
    Menu *menu = &app->menu;
    Page page = menu_page(menu);
    if (menu->is_new_page) {
        menu->is_new_page = false;
        if (pages[page].enter) {
            free_tiles(menu);
            pages[page].enter(app);
        }
        ui_focus(ui, menu_level(menu)->focus[0] ? menu_level(menu)->focus : NULL);
    }
    menu->help = NULL;
    ui_keep_focus(ui);
    pages[page].build(app, ui, area);
    if (ui_take_key(ui, UI_KEY_CANCEL)) {
        menu_back(app);
    }
}
