#include "desktop/ui/internal.h"

#include <math.h>

static UiRect cut(UiRect *area, UiAxis axis, int length)
{
    return axis == UI_COLUMNS ? ui_cut_left(area, length) : ui_cut_top(area, length);
}

UiRect ui_splitter(Ui *ui, UiRect *area, const char *name, UiAxis axis, float *share)
{
    bool in_columns = axis == UI_COLUMNS;
    int thickness = ui_px(ui, 5);
    int room = ui_max(1, (in_columns ? area->w : area->h) - thickness);
    int least = ui_min(2 * ui->sizes.row, room / 2);
    int length = ui_clamp((int)lroundf(fmaxf(0, fminf(*share, 1)) * (float)room), least, room - least);
    int mouse = in_columns ? ui->mouse.x - area->x : ui->mouse.y - area->y;

    UiRect first = cut(area, axis, length);
    UiRect bar = cut(area, axis, thickness);
    UiControl control = ui_control(ui, bar, name, UI_BY_TAB);
    if (control.pressed) {
        ui->grip = mouse - length;
    }
    int wanted = control.held ? mouse - ui->grip : length;
    if (control.focused) {
        wanted += ui->sizes.line * (in_columns ? ui_take_step(ui, UI_KEY_LEFT, UI_KEY_RIGHT)
                                               : ui_take_step(ui, UI_KEY_UP, UI_KEY_DOWN));
    }
    if (wanted != length) {
        *share = (float)ui_clamp(wanted, least, room - least) / (float)room;
    }

    if (control.hovered || control.held) {
        ui->requests.cursor = in_columns ? UI_CURSOR_COLUMNS : UI_CURSOR_ROWS;
    }
    ui_fill(ui, bar, control.held || control.shows_focus ? UI_ACCENT : control.hovered ? UI_BORDER : UI_WELL);
    return first;
}
