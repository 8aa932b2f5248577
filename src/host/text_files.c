#include "host/text_files.h"

#include "host/file.h"

#include <stdlib.h>

/* Frees the file's contents, and names the file in the problem if there is one. */
static bool finish(bool parsed, Buffer *contents, const char *path, const TextProblem *problem, Error *error)
{
    buffer_free(contents);
    if (!parsed) {
        error_set_text(error, path, problem);
    }
    return parsed;
}

bool text_file_open(TextReader *reader, const char *path, const char *comment_marks, Error *error)
{
    Buffer contents;
    TextProblem problem;
    if (!file_read(path, MAX_TEXT_FILE_SIZE, &contents, error)) {
        return false;
    }
    bool opened = text_open(reader, contents.data, contents.size, comment_marks, &problem);
    return finish(opened, &contents, path, &problem, error);
}

bool input_script_load(const char *path, InputScript *script, Error *error)
{
    Buffer contents;
    TextProblem problem;
    if (!file_read(path, MAX_TEXT_FILE_SIZE, &contents, error)) {
        return false;
    }
    bool parsed = input_script_parse(contents.data, contents.size, script, &problem);
    return finish(parsed, &contents, path, &problem, error);
}

static void warn_of_skipped_lines(const char *path, const Symbols *symbols)
{
    Error first;
    error_set_text(&first, path, &symbols->first_skipped);
    if (symbols->skipped_lines == 1) {
        warn_about(NULL, "%s", first.message);
    } else if (symbols->skipped_lines > 1) {
        warn_about(NULL, "%s, and %u more", first.message, symbols->skipped_lines - 1);
    }
}

static bool symbols_load(const char *path, Symbols *symbols, Error *error)
{
    Buffer contents;
    TextProblem problem;
    if (!file_read(path, MAX_TEXT_FILE_SIZE, &contents, error)) {
        return false;
    }
    bool parsed = symbols_parse(contents.data, contents.size, symbols, &problem);
    warn_of_skipped_lines(path, symbols);
    return finish(parsed, &contents, path, &problem, error);
}

bool symbols_load_beside(const char *rom_path, Symbols *symbols, Error *error)
{
    *symbols = (Symbols){0};
    char *path = path_with_extension(rom_path, ".sym");
    if (path && !file_exists(path)) {
        free(path);
        path = path_with_extension(rom_path, ".SYM");
    }
    if (!path) {
        return FAIL(error, rom_path, "out of memory");
    }
    bool loaded = !file_exists(path) || symbols_load(path, symbols, error);
    free(path);
    return loaded;
}
