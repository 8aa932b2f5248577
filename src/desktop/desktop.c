#include "desktop/desktop.h"

#include "base/compiler.h"
#include "desktop/app.h"

#include <signal.h>

enum { STATUS_UNUSABLE = 2 };

static volatile sig_atomic_t was_asked_to_end;

static void note_signal(int signal_number)
{
    (void)signal_number;
    was_asked_to_end = 1;
}

static void catch_signals(void)
{
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(endings); i++) {
        /* One that is ignored, as under nohup, stays so. */
        if (signal(endings[i], note_signal) == SIG_IGN) {
            signal(endings[i], SIG_IGN);
        }
    }
    /* A file that is over its limit, or a terminal that has gone, is a failed write and not the end. */
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
}

int desktop_play(const DesktopOptions *options)
{
    catch_signals();
    Error error;
    App *app = app_open(options, &error);
    if (!app) {
        error_print(&error);
        return STATUS_UNUSABLE;
    }
    while (!app->wants_quit && !was_asked_to_end) {
        app_step(app);
    }
    app_close(app);
    return 0;
}
