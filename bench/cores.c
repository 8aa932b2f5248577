/* Halfcarry beside other emulators, all as libretro cores, with every frame drawn and all sound made. */
#include <dlfcn.h>
#include <glob.h>
#include <libretro.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/compiler.h"
#include "bench.h"

typedef struct Core {
    const char *name, *path;
    double sum_of_logs; /* of its column */
} Core;

static Core cores[4] = {{.name = "Halfcarry", .path = CORE_FILE}};
static size_t core_count = 1;

/* ---- A front end that takes everything and keeps nothing ---- */

static uint8_t held;

static void drop_message(enum retro_log_level level, const char *format, ...)
{
    (void)level, (void)format;
}

static bool answer(unsigned command, void *data)
{
    if (command == RETRO_ENVIRONMENT_GET_LOG_INTERFACE) {
        ((struct retro_log_callback *)data)->log = drop_message;
    } else if (command == RETRO_ENVIRONMENT_GET_CAN_DUPE) {
        *(bool *)data = true;
    } else if (command == RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY ||
               command == RETRO_ENVIRONMENT_GET_SAVE_DIRECTORY) {
        *(const char **)data = "/nonexistent";
    } else {
        return command == RETRO_ENVIRONMENT_SET_PIXEL_FORMAT;
    }
    return true;
}

static void drop_picture(const void *pixels, unsigned width, unsigned height, size_t pitch)
{
    (void)pixels, (void)width, (void)height, (void)pitch;
}

static void drop_pair(int16_t left, int16_t right)
{
    (void)left, (void)right;
}

static size_t drop_sound(const int16_t *pairs, size_t count)
{
    (void)pairs;
    return count;
}

static void poll_nothing(void)
{
}

static int16_t input_state(unsigned port, unsigned device, unsigned index, unsigned id)
{
    (void)index;
    unsigned button = id == RETRO_DEVICE_ID_JOYPAD_A       ? HC_BUTTON_A
                      : id == RETRO_DEVICE_ID_JOYPAD_START ? HC_BUTTON_START
                                                           : 0;
    return (int16_t)(port == 0 && device == RETRO_DEVICE_JOYPAD && (held & button));
}

#define FUNCTION(name) ((__typeof__(&(name)))dlsym(library, #name))

static double play(const Core *core, const Rom *rom, unsigned frames)
{
    void *library = dlopen(core->path, RTLD_NOW);
    if (!library) {
        give_up(core->name, dlerror());
    }
    FUNCTION(retro_set_environment)(answer);
    FUNCTION(retro_init)();
    FUNCTION(retro_set_video_refresh)(drop_picture);
    FUNCTION(retro_set_audio_sample)(drop_pair);
    FUNCTION(retro_set_audio_sample_batch)(drop_sound);
    FUNCTION(retro_set_input_poll)(poll_nothing);
    FUNCTION(retro_set_input_state)(input_state);
    if (!FUNCTION(retro_load_game)(
            &(struct retro_game_info){rom->path, rom->bytes.data, rom->bytes.size, NULL})) {
        give_up(core->name, "it refuses the ROM");
    }
    void (*run_frame)(void) = FUNCTION(retro_run);
    double start = processor_seconds();
    for (unsigned frame = 0; frame < frames; frame++) {
        held = buttons_in_frame(frame);
        run_frame();
    }
    return processor_seconds() - start;
}

/* Cores keep globals and some print, so each turn has a process of its own. */
static double play_apart(const Core *core, const Rom *rom, unsigned frames)
{
    int ends[2];
    double seconds;
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child < 0) {
        give_up(core->name, "no process can be started");
    } else if (child == 0) {
        seconds = freopen("/dev/null", "w", stdout) ? play(core, rom, frames) : 0;
        _exit(write(ends[1], &seconds, sizeof seconds) < 0);
    }
    close(ends[1]);
    if (read(ends[0], &seconds, sizeof seconds) != sizeof seconds) {
        give_up(rom->path, "a core failed on it");
    }
    close(ends[0]);
    waitpid(child, NULL, 0);
    return seconds;
}

/* ---- The table ---- */

static char *find_core(const char *file_name)
{
    char pattern[256];
    snprintf(
        pattern, sizeof pattern,
        "{/usr/lib/*,/usr/lib,/usr/lib64,/usr/local/lib,~/.config/retroarch}/{libretro,cores}/%s_libretro.so",
        file_name);
    glob_t found;
    char *path = glob(pattern, GLOB_BRACE | GLOB_TILDE, NULL, &found) == 0 ? strdup(found.gl_pathv[0]) : NULL;
    globfree(&found);
    return path;
}

static void print_row(const Plan *plan, const Rom *rom)
{
    double best[COUNT_OF(cores)] = {0};
    for (unsigned turn = 0; turn < plan->turns; turn++) {
        for (size_t i = 0; i < core_count; i++) {
            keep_least(&best[i], play_apart(&cores[i], rom, plan->frames));
        }
    }
    printf("| %s | %.0f |", basename(rom->path), plan->frames / best[0]);
    for (size_t i = 1; i < core_count; i++) {
        double ratio = best[i] / best[0];
        printf(" %.2f |", ratio);
        cores[i].sum_of_logs += log(ratio);
    }
    cores[0].sum_of_logs += log(plan->frames / best[0]);
    putchar('\n');
}

void measure_cores(const Plan *plan)
{
    static const char *const peers[][2] = {
        {"Gambatte", "gambatte"}, {"mGBA", "mgba"}, {"SameBoy", "sameboy"}};
    printf("\n## As a libretro core, with picture and sound\n\n| ROM | Frames a second |");
    for (size_t i = 0; i < COUNT_OF(peers); i++) {
        char *path = find_core(peers[i][1]);
        if (path) {
            cores[core_count++] = (Core){.name = peers[i][0], .path = path};
            printf(" Times %s |", peers[i][0]);
        }
    }
    printf("\n|---|");
    for (size_t i = 0; i < core_count; i++) {
        printf("--:|");
    }
    putchar('\n');
    for (size_t i = 0; i < plan->rom_count; i++) {
        print_row(plan, &plan->roms[i]);
    }
    printf("| geometric mean |");
    for (size_t i = 0; i < core_count; i++) {
        printf(" %.*f |", i == 0 ? 0 : 2, exp(cores[i].sum_of_logs / (double)plan->rom_count));
    }
    puts(core_count > 1 ? "" : "\n\nNo other core is installed.");
}
