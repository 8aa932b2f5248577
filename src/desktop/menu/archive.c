/* The choice among the ROMs of an archive. */
#include "desktop/menu/pages.h"
#include "host/rom_file.h"

static const char list_name[] = "roms";

bool menu_take_archive(Menu *menu, const char *path, bool is_for_link)
{
    RomFile file;
    Error needs_choice;
    bool has_choices = !rom_file_open(path, &file, &needs_choice) && file.choices.count > 0;
    if (has_choices) {
        rom_list_free(&menu->archive.roms);
        menu->archive = (ArchiveChoice){path_absolute(path), file.choices, is_for_link};
        file.choices = (RomList){0};
    }
    rom_file_free(&file);
    return has_choices;
}

void menu_show_archive(App *app)
{
    Menu *menu = &app->menu;
    if (!menu_is_open(menu) || menu_page(menu) == PAGE_ARCHIVE || menu->depth == MAX_MENU_DEPTH) {
        menu_open(app, app->shared.game ? PAGE_PAUSE : PAGE_HOME);
    }
    menu_push(app, PAGE_ARCHIVE, path_format("%s", menu_level(menu)->focus).text);
}

void archive_enter(App *app)
{
    app->menu.list = (UiList){0};
    menu_set_focus(&app->menu, list_name);
}

static void choose(App *app, const ArchivedRom *rom)
{
    Path path = path_format("%s#%s", app->menu.archive.path.text, rom->name);
    Error error;
    if (!app->menu.archive.is_for_link) {
        app_choose_game(app, path.text);
    } else if (app_link_game(app, path.text, &error)) {
        menu_close(app);
    } else {
        notify_error(&app->notices, &error);
    }
}

void archive_build(App *app, Ui *ui, UiRect area)
{
    const RomList *roms = &app->menu.archive.roms;
    UiList *list = &app->menu.list;
    UiRect buttons;
    UiRect room = page_begin(app, ui, area, "Which game?", &buttons);
    bool plays = button_at_right(ui, &buttons, "Play");
    ui_fill(ui, room, UI_WELL);
    ui_list_begin(ui, room, list_name, list, (int)roms->count, item_height(ui));
    for (int i = list->first; i < list->end; i++) {
        const ArchivedRom *rom = &roms->roms[i];
        UiRect row = ui_list_row(ui, list, i);
        ui_icon(ui, ui_cut_left(&row, ui_sizes(ui)->icon), UI_ICON_CARTRIDGE, UI_TEXT_DIM);
        ui_cut_left(&row, ui_sizes(ui)->padding);
        if (rom->base_name_at > 0) {
            ui_textf(ui, ui_cut_right(&row, row.w / 3), (UiStyle){.color = UI_TEXT_DIM, .align = UI_RIGHT},
                     "%.*s", (int)rom->base_name_at - 1, rom->name);
        }
        ui_label(ui, row, rom->name + rom->base_name_at);
    }
    plays |= ui_list_end(ui, list) == UI_LIST_ACTIVATED;
    page_end(app, ui, area,
             path_format("%s holds %zu ROMs", path_name(app->menu.archive.path.text), roms->count).text);
    if (plays && list->selected >= 0) {
        choose(app, &roms->roms[list->selected]);
    }
}
