#include "display.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/prctl.h>
#endif

static pid_t server;

static void stop_display(void)
{
    kill(server, SIGTERM);
    waitpid(server, NULL, 0);
}

bool start_display(void)
{
    int ends[2];
    if (pipe(ends) != 0 || (server = fork()) < 0) {
        return false;
    }
    if (server == 0) {
#ifdef __linux__
        prctl(PR_SET_PDEATHSIG, SIGTERM); /* should the test crash */
#endif
        dup2(ends[1], STDOUT_FILENO);
        execlp("Xvfb", "Xvfb", "-displayfd", "1", "-screen", "0", "1280x800x24", "-noreset", "-nolisten",
               "tcp", (char *)NULL);
        _exit(1);
    }
    close(ends[1]);
    atexit(stop_display);
    char name[16] = ":";
    FILE *answer = fdopen(ends[0], "r");
    bool has_started = answer && fgets(name + 1, sizeof name - 1, answer);
    if (answer) {
        fclose(answer);
    }
    name[strcspn(name, "\n")] = '\0';
    setenv("DISPLAY", name, 1);
    setenv("SDL_VIDEODRIVER", "x11", 1);
    setenv("SDL_AUDIODRIVER", "dummy", 1);
    /* Emulated OpenGL is slow, and leaks in the sanitizer's eyes. */
    setenv("SDL_RENDER_DRIVER", "software", 1);
    setenv("SDL_FRAMEBUFFER_ACCELERATION", "0", 1);
    setenv("SDL_JOYSTICK_ALLOW_BACKGROUND_EVENTS", "1", 1);
    return has_started;
}
