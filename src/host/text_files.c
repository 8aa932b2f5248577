#include "host/text_files.h"

#include "host/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

bool cheat_list_load(const char *path, CheatList *list, Error *error)
{
    Buffer contents;
    TextProblem problem;
    *list = (CheatList){0};
    if (!file_read(path, MAX_CHEAT_FILE_SIZE, &contents, error)) {
        return false;
    }
    bool parsed = cheat_list_parse(contents.data, contents.size, list, &problem);
    return finish(parsed, &contents, path, &problem, error);
}

bool symbols_describe_skipped(const char *path, const Symbols *symbols, Error *warning)
{
    Error first;
    error_set_text(&first, path, &symbols->first_skipped);
    *warning = first;
    if (symbols->skipped_lines > 1) {
        error_set(warning, NULL, "%s, and %u more", first.message, symbols->skipped_lines - 1);
    }
    return symbols->skipped_lines > 0;
}

bool symbols_load(const char *path, Symbols *symbols, Error *error)
{
    Buffer contents;
    TextProblem problem;
    if (!file_read(path, MAX_TEXT_FILE_SIZE, &contents, error)) {
        return false;
    }
    bool parsed = symbols_parse(contents.data, contents.size, symbols, &problem);
    return finish(parsed, &contents, path, &problem, error);
}

/* SDCC's assembler leaves a .sym of its own, whose addresses have not been linked. */
static bool is_assembler_table(const char *path)
{
    char head[32] = {0};
    FILE *file = file_kind(path) == FILE_REGULAR ? fopen(path, "rb") : NULL;
    if (!file) {
        return false;
    }
    size_t size = fread(head, 1, sizeof head - 1, file);
    fclose(file);
    return size > 0 && text_after(head + strspn(head, "\f\r\n"), "ASxxxx Assembler");
}

char *symbols_path_beside(const char *rom_path)
{
    static const char *const extensions[] = {".sym", ".SYM", ".noi", ".NOI", NULL};
    for (const char *const *extension = extensions; *extension; extension++) {
        char *path = path_with_extension(rom_path, *extension);
        if (path && file_exists(path) && !is_assembler_table(path)) {
            return path;
        }
        free(path);
    }
    return NULL;
}

bool symbols_load_beside(const char *rom_path, Symbols *symbols, Error *error)
{
    *symbols = (Symbols){0};
    char *path = symbols_path_beside(rom_path);
    bool loaded = !path || symbols_load(path, symbols, error);
    Error warning;
    if (path && loaded && symbols_describe_skipped(path, symbols, &warning)) {
        warn_about(NULL, "%s", warning.message);
    }
    free(path);
    return loaded;
}
