#include "desktop/ui/internal.h"

static const double delay_seconds = 0.5;

static void draw_tooltip(Ui *ui, UiRect owner, const char *text)
{
    const UiSizes *sizes = &ui->sizes;
    UiRect box = ui_centered(owner, ui_text_width(ui, UI_FONT_SANS, text) + 2 * sizes->padding, sizes->row);
    box.y = owner.y + owner.h + sizes->gap;
    if (box.y + box.h > ui->frame.height) {
        box.y = owner.y - sizes->gap - box.h;
    }
    box = ui_keep_inside(box, ui_window(ui));

    ui_begin_topmost(ui);
    ui_card(ui, box);
    ui_label(ui, ui_inset(box, sizes->padding, 0), text);
    ui_end_topmost(ui);
}

void ui_tooltip(Ui *ui, const char *text)
{
    if (!ui->last_control_is_pointed_at) {
        return;
    }
    ui->tooltip_was_built = true;
    if (ui->tooltip_owner != ui->last_control.id) {
        ui->tooltip_owner = ui->last_control.id;
        ui->tooltip_at = ui->frame.seconds + delay_seconds;
    }
    if (ui->frame.seconds < ui->tooltip_at) {
        ui_redraw_at(ui, ui->tooltip_at);
    } else {
        draw_tooltip(ui, ui->last_control.rect, text);
    }
}
