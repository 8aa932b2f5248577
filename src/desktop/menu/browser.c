/* The file browser, for ROMs, states, boot ROMs and folders. */
#include "desktop/menu/pages.h"

#include "desktop/embedded.h"
#include "host/folder.h"
#include "host/rom_file.h"

#include <stdlib.h>
#include <string.h>

static const char list_name[] = "files", field_name[] = "Type a path";
static const double typing_pause = 1;

static const struct {
    const char *title, *nothing;
} purposes[] = {
    [BROWSE_ROM] = {"Open a game", "No games in this folder"},
    [BROWSE_STATE] = {"Load a state", "No states in this folder"},
    [BROWSE_BOOT_ROM] = {"Choose a boot ROM", "No files in this folder"},
    [BROWSE_FOLDER] = {"Choose a folder", "No folders in this one"},
    [BROWSE_LINK] = {"Game for the second console", "No games in this folder"},
    [BROWSE_CHEATS] = {"Import cheats", "No .cht files in this folder"},
    [BROWSE_SCENE] = {"Picture for the camera", "No PNG files in this folder"},
};

/* ---- Listing ---- */

static bool is_wanted_file(const Browser *browser, const char *name)
{
    switch (browser->purpose) {
    case BROWSE_SCENE: return browser->shows_all || path_has_extension(name, ".png");
    case BROWSE_CHEATS: return browser->shows_all || path_has_extension(name, ".cht");
    case BROWSE_LINK:
    case BROWSE_ROM: return browser->shows_all || looks_like_rom(name);
    case BROWSE_STATE: return browser->shows_all || looks_like_state(name);
    default: return browser->purpose == BROWSE_BOOT_ROM;
    }
}

static int folders_first(const void *first, const void *second)
{
    const BrowserEntry *a = first, *b = second;
    int order = a->is_folder != b->is_folder ? b->is_folder - a->is_folder : text_order(a->name, b->name);
    return order ? order : strcmp(a->name, b->name);
}

void browser_free(Browser *browser)
{
    folder_list_free(&browser->names);
    free(browser->entries);
    browser->entries = NULL;
    browser->count = 0;
}

static int first_name_index(const Browser *browser)
{
    return strcmp(browser->folder.text, "/") != 0;
}

static void list_entries(Browser *browser, const char *selected)
{
    int first = browser->count = first_name_index(browser);
    browser->entries[0] = (BrowserEntry){"..", true};
    for (size_t i = 0; i < browser->names.count; i++) {
        const char *name = browser->names.names[i];
        FileKind kind = name[0] == '.' && !browser->shows_all
                            ? FILE_MISSING
                            : file_kind(path_in(browser->folder.text, name).text);
        if (kind == FILE_FOLDER || (kind == FILE_REGULAR && is_wanted_file(browser, name))) {
            browser->entries[browser->count++] = (BrowserEntry){name, kind == FILE_FOLDER};
        }
    }
    qsort(browser->entries + first, (size_t)(browser->count - first), sizeof(BrowserEntry), folders_first);
    browser->list = (UiList){.selected = first};
    for (int i = first; i < browser->count; i++) {
        if (strcmp(browser->entries[i].name, selected) == 0) {
            ui_list_select(&browser->list, i);
        }
    }
}

/* Both are passed by value, as they may come from the listing that this replaces. */
static bool enter_folder(Browser *browser, Path folder, Path selected, Error *error)
{
    FolderList names;
    if (!folder_list(folder.text, &names, error)) {
        return false;
    }
    BrowserEntry *entries = calloc(names.count + 1, sizeof *entries);
    if (!entries) {
        folder_list_free(&names);
        return FAIL(error, folder.text, "out of memory");
    }
    browser_free(browser);
    browser->names = names;
    browser->entries = entries;
    browser->folder = path_absolute(folder.text);
    browser->typed[0] = '\0';
    ui_text_field_set(&browser->field, browser->folder.text);
    list_entries(browser, selected.text);
    return true;
}

static void go_to(App *app, Path folder, const char *selected)
{
    Error error;
    if (!enter_folder(&app->menu.browser, folder, path_format("%s", selected), &error)) {
        notify_error(&app->notices, &error);
    }
}

static void go_up(App *app)
{
    const char *folder = app->menu.browser.folder.text;
    go_to(app, path_parent(folder), path_name(folder));
}

static Path usual_start(const App *app, BrowseFor purpose)
{
    Recent recent;
    recent_load(&recent);
    bool has_chosen_folder = purpose == BROWSE_ROM && app->settings.folders[FOLDER_GAMES].text[0];
    return recent.count > 0 && !has_chosen_folder ? recent.roms[0]
                                                  : settings_folder(&app->settings, FOLDER_GAMES);
}

void menu_browse(App *app, BrowseFor purpose, int subject, const char *start)
{
    Browser *browser = &app->menu.browser;
    browser->purpose = purpose;
    browser->subject = subject;
    browser->shows_all = false;
    /* From a file, or a folder that is gone, climb to the nearest that can be listed. */
    Path folder = *start ? path_absolute(start) : usual_start(app, purpose), selected = {""};
    Error error;
    while (!enter_folder(browser, folder, selected, &error) && strlen(folder.text) > 1) {
        selected = path_format("%s", path_name(folder.text));
        folder = path_parent(folder.text);
    }
    menu_push(app, PAGE_BROWSER, path_format("%s", menu_level(&app->menu)->focus).text);
    menu_set_focus(&app->menu, list_name);
}

/* ---- Choosing ---- */

static void choose_boot_rom(App *app, hc_model model, const char *path)
{
    Error error;
    hc_machine *trial = machine_from_rom(BUNDLED_GAME_NAME, embedded_game, embedded_game_size,
                                         &(MachineSetup){.model = model, .boot_rom_path = path}, &error);
    if (!trial) {
        notify_error(&app->notices, &error);
        return;
    }
    hc_destroy(trial);
    app->settings.boot_roms[model] = path_format("%s", path);
    menu_back(app);
}

static void choose_partner(App *app, const char *path)
{
    Error error;
    if (app_link_game(app, path, &error)) {
        menu_close(app);
    } else if (menu_take_archive(&app->menu, path, true)) {
        menu_show_archive(app);
    } else {
        notify_error(&app->notices, &error);
    }
}

static void choose(App *app, Path path)
{
    Browser *browser = &app->menu.browser;
    if (file_kind(path.text) == FILE_FOLDER || browser->purpose == BROWSE_FOLDER) {
        go_to(app, path, "");
    } else if (browser->purpose == BROWSE_ROM) {
        app_choose_game(app, path.text);
    } else if (browser->purpose == BROWSE_BOOT_ROM) {
        choose_boot_rom(app, (hc_model)browser->subject, path.text);
    } else if (browser->purpose == BROWSE_CHEATS) {
        if (game_import_cheats(app->shared.game, path.text)) {
            menu_back(app);
        }
    } else if (browser->purpose == BROWSE_LINK) {
        choose_partner(app, path.text);
    } else if (browser->purpose == BROWSE_SCENE ? app_choose_scene(app, path.text)
                                                : game_load_state_file(app->shared.game, path.text)) {
        menu_close(app);
    }
}

static void jump_to_typed_name(App *app, const char *text)
{
    Browser *browser = &app->menu.browser;
    size_t length = app->now < browser->typed_at + typing_pause ? strlen(browser->typed) : 0;
    snprintf(browser->typed + length, sizeof browser->typed - length, "%s", text);
    browser->typed_at = app->now;
    for (int i = 0; i < browser->count; i++) {
        if (text_after(browser->entries[i].name, browser->typed)) {
            ui_list_select(&browser->list, i);
            return;
        }
    }
}

/* ---- The page ---- */

static void build_list(App *app, Ui *ui, UiRect room)
{
    Browser *browser = &app->menu.browser;
    UiList *list = &browser->list;
    ui_fill(ui, room, UI_WELL);
    ui_list_begin(ui, room, list_name, list, browser->count, ui_px(ui, 26));
    for (int i = list->first; i < list->end; i++) {
        const BrowserEntry *entry = &browser->entries[i];
        bool is_up = i < first_name_index(browser);
        UiRect row = ui_list_row(ui, list, i);
        ui_icon(ui, ui_cut_left(&row, ui_sizes(ui)->icon),
                is_up              ? UI_ICON_UP
                : entry->is_folder ? UI_ICON_FOLDER
                                   : UI_ICON_CARTRIDGE,
                entry->is_folder ? UI_ACCENT : UI_TEXT_DIM);
        ui_cut_left(&row, ui_sizes(ui)->padding);
        ui_label(ui, row, is_up ? "Up one folder" : entry->name);
    }
    bool is_activated = ui_list_end(ui, list) == UI_LIST_ACTIVATED;
    if (browser->count == first_name_index(browser)) {
        empty_note(ui, room, purposes[browser->purpose].nothing);
    }
    if (!ui_has_focus(ui, list_name)) {
        return;
    }
    if ((is_activated && list->selected < first_name_index(browser)) || ui_take_key(ui, UI_KEY_BACKSPACE) ||
        ui_take_key(ui, UI_KEY_LEFT)) {
        go_up(app);
    } else if (is_activated) {
        choose(app, path_in(browser->folder.text, browser->entries[list->selected].name));
    } else if (ui_take_key(ui, UI_KEY_RIGHT)) {
        ui_focus(ui, browser->purpose == BROWSE_FOLDER ? "Use this folder" : "Home");
    } else if (ui_event(ui)->kind == UI_EVENT_TEXT && strchr("/~", ui_event(ui)->text[0])) {
        ui_text_field_set(&browser->field, ui_event(ui)->text);
        ui_focus(ui, field_name);
    } else if (ui_event(ui)->kind == UI_EVENT_TEXT) {
        jump_to_typed_name(app, ui_event(ui)->text);
    }
}

static void build_buttons(App *app, Ui *ui, UiRect row)
{
    Browser *browser = &app->menu.browser;
    if (browser->purpose == BROWSE_FOLDER) {
        if (button_at_right(ui, &row, "Use this folder")) {
            app->settings.folders[browser->subject] = browser->folder;
            menu_back(app);
        }
    } else if (ui_checkbox(ui, ui_cut_right(&row, ui_button_width(ui, "All files") + ui_sizes(ui)->icon),
                           "All files", &browser->shows_all)) {
        go_to(app, browser->folder, "");
    }
}

void browser_build(App *app, Ui *ui, UiRect area)
{
    Browser *browser = &app->menu.browser;
    UiRect buttons;
    UiRect room = page_begin(app, ui, area, purposes[browser->purpose].title, &buttons);
    build_buttons(app, ui, buttons);
    UiRect row = ui_cut_row(ui, &room);
    if (button_at_right(ui, &row, "Home")) {
        go_to(app, home_folder(), "");
        ui_focus(ui, list_name);
    }
    if (ui_text_field(ui, row, field_name, &browser->field) == UI_SUBMITTED) {
        const char *typed = browser->field.text;
        ui_focus(ui, list_name);
        choose(app, path_absolute(typed[0] == '~' ? typed : path_in(browser->folder.text, typed).text));
    }
    build_list(app, ui, room);
    page_end(app, ui, area,
             app->input.was_pad_last ? "A opens, left goes up, the triggers turn pages, B goes back."
                                     : "Double-click or Enter opens. Type to jump to a name.");
}
