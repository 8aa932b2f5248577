/* The start screen and the menus: a stack of pages, each of which works by mouse, keyboard or controller. */
#pragma once

#include "desktop/game/states.h"
#include "desktop/settings/recent.h"
#include "host/archive.h"
#include "host/folder.h"
#include "host/png.h"

typedef struct App App;

typedef enum Page {
    PAGE_NONE,
    PAGE_HOME,
    PAGE_PAUSE,
    PAGE_RESUME,
    PAGE_SAVE_STATE,
    PAGE_LOAD_STATE,
    PAGE_CAPTURE,
    PAGE_ACCESSORIES,
    PAGE_BACKUPS,
    PAGE_SETTINGS,
    PAGE_BROWSER,
    PAGE_ARCHIVE,
    PAGE_CHEATS,
    PAGE_COUNT,
} Page;

typedef enum BrowseFor {
    BROWSE_ROM,
    BROWSE_STATE,
    BROWSE_BOOT_ROM,
    BROWSE_FOLDER,
    BROWSE_LINK,
    BROWSE_CHEATS,
    BROWSE_SCENE
} BrowseFor;

typedef struct BrowserEntry {
    const char *name;
    bool is_folder;
} BrowserEntry;

typedef struct Browser {
    BrowseFor purpose;
    int subject; /* the model of a boot ROM, or the Folder */
    bool shows_all;
    Path folder;
    FolderList names;
    BrowserEntry *entries;
    int count;
    UiList list;
    UiTextField field;
    char typed[64]; /* the beginning of a name to jump to */
    double typed_at;
} Browser;

typedef struct ArchiveChoice {
    Path path;
    RomList roms;
    bool is_for_link;
} ArchiveChoice;

/* A picture with a caption: a game or a state. */
typedef struct Tile {
    Image image;
    int64_t time; /* 0 for no such file */
} Tile;

typedef struct Level {
    Page page;
    UiScroll scroll;
    char focus[64]; /* the widget that has the focus when the page appears; "" for the first */
} Level;

/* The line of help below a page that hides the game. */
enum { MENU_FOOT_HEIGHT = 30 };
enum { MAX_MENU_DEPTH = 6, MAX_TILES = MAX_RECENT + 1 };

/* All zeros is closed. */
typedef struct Menu {
    Level levels[MAX_MENU_DEPTH];
    int depth;
    bool is_new_page;
    const char *help; /* for the widget that the player is at */

    Tile tiles[MAX_TILES];
    Recent recent;
    Backups backups;
    UiList backup_list;
    Browser browser;
    ArchiveChoice archive;
    UiList list; /* of ROMs or of cheats */
    UiTextField cheat_code, cheat_name;
    int settings_tab;
    bool resume_replaces_save;

    struct {
        bool is_on, is_for_pad;
        Action action;
        double ends_at;
    } binding;
} Menu;

/* Makes `page` the only one. */
void menu_open(App *app, Page page);
void menu_close(App *app);
/* Adds the browser over the open page. An empty `start` is the usual folder for the purpose. */
void menu_browse(App *app, BrowseFor purpose, int subject, const char *start);
/* Returns whether `path` is an archive of several ROMs, among which menu_show_archive then asks for a choice.
 */
bool menu_take_archive(Menu *menu, const char *path, bool is_for_link);
void menu_show_archive(App *app);
void menu_free(Menu *menu);

Page menu_page(const Menu *menu);
bool menu_is_open(const Menu *menu);
bool menu_hides_game(const Menu *menu);
void menu_build(App *app, Ui *ui, UiRect area);

/* While the menu awaits a binding, it gets every key and button as it is. */
bool menu_awaits_binding(const Menu *menu);
void menu_offer_key(App *app, SDL_Keycode key);
void menu_offer_pad_input(App *app, int source);
