/* Menus and questions.
 *
 *     if (menu_begin(desk, PANEL_STACK, action == UI_LIST_RIGHT_CLICKED, row)) {
 *         if (menu_item(desk, "Do it", NULL)) { ... }
 *         menu_end(desk);
 *     }
 */
#pragma once

#include "debug/breakpoints.h"
#include "desktop/overlay/panel_ids.h"
#include "desktop/ui/ui.h"

typedef struct Desk Desk;

typedef struct Question Question;
struct Question {
    DebugText title;
    /* Returns false, with an error, to keep the question open. */
    bool (*accept)(Desk *desk, const Question *question, const char *answer, DebugError *error);
    Location location; /* these three are for `accept` */
    unsigned number, width;
};

typedef struct Popups {
    UiPoint menu_at;
    UiRect menu_rest;
    int menu_height;
    bool menu_is_done;

    Question question;
    bool question_is_new;
    UiTextField answer;
    DebugError error;
} Popups;

/* The menu key opens it too. It appears at the mouse, or failing that under `owner`. */
bool menu_begin(Desk *desk, PanelId panel, bool opens, UiRect owner);
bool menu_item(Desk *desk, const char *label, const char *key);
void menu_visit(Desk *desk, const char *label, PanelId panel, Location location);
void menu_rule(Desk *desk);
/* What can be done with any run of bytes: who wrote the first, and breaks on them all. */
void menu_of_bytes(Desk *desk, Location first, int count);
void menu_watch(Desk *desk, Location byte);
void menu_end(Desk *desk);

void desk_ask(Desk *desk, Question question, const char *suggestion);
/* Asks for a new value of one byte, or of two with the low one first. */
void desk_ask_value(Desk *desk, const char *name, Location location, unsigned bytes);
/* Fails unless the answer is an expression whose value fits in so many bits. */
bool desk_evaluate(Desk *desk, const char *answer, unsigned bits, unsigned *value, DebugError *error);
/* Of that breakpoint, or with NULL of a new one at `location`. */
void desk_ask_condition(Desk *desk, const Breakpoint *breakpoint, Location location);
void build_question(Desk *desk, UiRect window);
