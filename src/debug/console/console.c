/* Running lines and files of commands. */
#include <stdlib.h>

#include "debug/console/command.h"
#include "host/text_files.h"

enum { STATUS_BAD_FILE = 2, SHOWN_BEFORE_ERROR = 60, SHOWN_OF_LINE = 100 };

const CommandGroup command_groups[] = {
    {"Moving", moving_commands},
    {"Breakpoints and warnings", breakpoint_commands},
    {"Data and code", data_commands},
    {"The past", past_commands},
    {"Hardware", hardware_commands},
    {"The session", session_commands},
    {0},
};

static void show_error(const Call *call, const char *origin)
{
    static const char tildes[] = "~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~";
    const DebugError *error = &call->error;
    size_t length = strlen(call->line);
    size_t column = error->column < length ? error->column : length;
    size_t skipped = column > SHOWN_BEFORE_ERROR ? column - SHOWN_BEFORE_ERROR : 0;
    int characters_before = 0;
    for (size_t i = skipped; i < column; i++) {
        characters_before += (call->line[i] & 0xC0) != 0x80;
    }
    console_print(call->debugger, CONSOLE_ERROR, "%serror: %s", origin, error->text);
    console_print(call->debugger, CONSOLE_ERROR, "  %.*s", SHOWN_OF_LINE, call->line + skipped);
    console_print(call->debugger, CONSOLE_ERROR, "  %*s^%.*s", characters_before, "",
                  error->length > 1 ? (int)error->length - 1 : 0, tildes);
}

static bool run_line(Debugger *debugger, char *line, const char *origin)
{
    for (char *at = line; (at = strchr(at, '\t'));) {
        *at = ' ';
    }
    Call call = {.debugger = debugger, .line = line, .at = line};
    if (!*line || strchr("#;", *line)) {
        return true;
    }
    console_print(debugger, CONSOLE_COMMAND, "%s", line);
    const Command *command = call_command(&call);
    call.variant = command ? command->variant : 0;
    if (command && command->run(&call)) {
        return true;
    }
    if (*call.error.text) {
        show_error(&call, origin);
    }
    return false;
}

static void remember(Console *console, const char *line, const char *latest)
{
    if (*line && strlen(line) < LOG_LINE_SIZE && !(latest && strcmp(latest, line) == 0)) {
        snprintf(console->recalled[console->recall_count++ % RECALL_LIMIT], LOG_LINE_SIZE, "%s", line);
    }
}

bool console_execute(Debugger *debugger, const char *line)
{
    char *copy = strdup(line);
    if (!copy) {
        console_print(debugger, CONSOLE_ERROR, "error: out of memory");
        return false;
    }
    char *trimmed = text_trim(copy);
    remember(&debugger->console, trimmed, console_recall(debugger, 0));
    bool succeeded = run_line(debugger, trimmed, "");
    free(copy);
    return succeeded;
}

const char *console_recall(const Debugger *debugger, size_t age)
{
    const Console *console = &debugger->console;
    bool exists = age < console->recall_count && age < RECALL_LIMIT;
    return exists ? console->recalled[(console->recall_count - 1 - age) % RECALL_LIMIT] : NULL;
}

bool console_take_quit(Debugger *debugger)
{
    bool wants_quit = debugger->console.wants_quit;
    debugger->console.wants_quit = false;
    return wants_quit;
}

int console_exit_status(const Debugger *debugger)
{
    return debugger->console.exit_status;
}

/* ---- Files ---- */

bool console_source(Debugger *debugger, const char *path)
{
    Console *console = &debugger->console;
    Error error;
    if (console->source_depth == SOURCE_DEPTH_LIMIT) {
        error_set(&error, path, "command files are nested more than %d deep", SOURCE_DEPTH_LIMIT);
    } else if (text_file_open(&console->sources[console->source_depth].reader, path, "#;", &error)) {
        console->sources[console->source_depth++].path = debug_text("%s", path);
        return true;
    }
    console_print(debugger, CONSOLE_ERROR, "%s", error.message);
    return false;
}

void console_drop_sources(Debugger *debugger)
{
    Console *console = &debugger->console;
    while (console->source_depth > 0) {
        text_close(&console->sources[--console->source_depth].reader);
    }
}

DebugText console_origin(const Debugger *debugger)
{
    const Console *console = &debugger->console;
    if (console->source_depth == 0) {
        return (DebugText){""};
    }
    const SourceFile *source = &console->sources[console->source_depth - 1];
    return debug_text("%s:%u: ", source->path.text, source->reader.line);
}

bool console_resume(Debugger *debugger)
{
    Console *console = &debugger->console;
    bool has_run = false;
    while (console->source_depth > 0 && debugger->state == DEBUG_STOPPED) {
        char *line = text_next_line(&console->sources[console->source_depth - 1].reader);
        if (!line) {
            text_close(&console->sources[--console->source_depth].reader);
            continue;
        }
        has_run = true;
        bool succeeded = run_line(debugger, line, console_origin(debugger).text);
        if (!succeeded || console->wants_quit) {
            console->exit_status = succeeded ? console->exit_status : STATUS_BAD_FILE;
            console_drop_sources(debugger);
        }
    }
    return has_run;
}
