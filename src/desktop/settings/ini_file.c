#include "desktop/settings/ini_file.h"

#include "desktop/files.h"
#include "desktop/ui/utf8.h"
#include "formats/ini.h"
#include "host/output_file.h"
#include "host/text_files.h"

#include <stdlib.h>
#include <string.h>

static void free_line(IniFileLine *line)
{
    free(line->text);
    free(line->section);
    free(line->key);
    free(line->value);
}

void ini_free(Ini *ini)
{
    for (size_t i = 0; i < ini->count; i++) {
        free_line(&ini->lines[i]);
    }
    free(ini->lines);
    *ini = (Ini){0};
}

/* ---- Values ---- */

/* Quotes that ini_unquote does not take, as in '/my games' or "C:\games", are only dropped. */
static char *copy_value(const char *written)
{
    TextProblem problem;
    char *value = path_copy(written);
    if (!value || (*value == '"' && ini_unquote(value, &problem))) {
        return value;
    }
    size_t length = strlen(written);
    bool is_quoted = length >= 2 && strchr("\"'", *written) && written[length - 1] == *written;
    snprintf(value, is_quoted ? length - 1 : length + 1, "%s", written + is_quoted);
    return value;
}

static void append_text(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}

static void append_quoted(Buffer *buffer, const char *value)
{
    append_text(buffer, "\"");
    for (size_t at = 0, next = 0; value[at]; at = next) {
        uint32_t code = utf8_next(value, &next);
        if ((code == UTF8_REPLACEMENT && next == at + 1) || code == '"' || code == '\\') {
            append_text(buffer, path_format("\\x%02X", (uint8_t)value[at]).text);
        } else {
            buffer_append(buffer, value + at, next - at);
        }
    }
    append_text(buffer, "\"");
}

static bool can_stand_bare(const char *value)
{
    for (size_t at = 0; value[at];) {
        if (utf8_next(value, &at) == UTF8_REPLACEMENT) {
            return false;
        }
    }
    Path read = path_format("%s", value);
    ini_cut_comment(read.text);
    return *value != '"' && *value != '\'' && strcmp(text_trim(read.text), value) == 0;
}

/* ---- Lines ---- */

/* Returns false when memory runs out. */
static bool parse_line(IniFileLine *line, const char *text, const char *section)
{
    *line = (IniFileLine){.text = path_copy(text)};
    char *scrap = path_copy(text);
    if (!scrap) {
        return false;
    }
    IniLine parts;
    TextProblem problem;
    line->is_bad = !ini_split_line(scrap, &parts, &problem);
    line->section = path_copy(parts.section ? parts.section : section);
    line->key = parts.key ? path_copy(parts.key) : NULL;
    line->value = parts.key ? copy_value(parts.value) : NULL;
    free(scrap);
    return line->text && line->section && (!parts.key || (line->key && line->value));
}

static IniFileLine *insert_line(Ini *ini, size_t index, const char *text)
{
    IniFileLine line;
    IniFileLine *lines = NULL;
    if (parse_line(&line, text, index > 0 ? ini->lines[index - 1].section : "")) {
        lines = realloc(ini->lines, (ini->count + 1) * sizeof line);
    }
    if (!lines) {
        free_line(&line);
        return NULL;
    }
    ini->lines = lines;
    memmove(&lines[index + 1], &lines[index], (ini->count++ - index) * sizeof line);
    lines[index] = line;
    return &lines[index];
}

const IniFileLine *ini_find(const Ini *ini, const char *section, const char *key)
{
    for (size_t i = ini->count; i-- > 0;) {
        const IniFileLine *line = &ini->lines[i];
        if (line->key && text_equal(line->key, key) && text_equal(line->section, section)) {
            return line;
        }
    }
    return NULL;
}

const char *ini_get(const Ini *ini, const char *section, const char *key)
{
    const IniFileLine *line = ini_find(ini, section, key);
    return line ? line->value : NULL;
}

/* Adds the section if there is none. */
static size_t end_of_section(Ini *ini, const char *section)
{
    for (size_t i = ini->count; i-- > 0;) {
        const IniFileLine *line = &ini->lines[i];
        if ((line->key || line->text[0] == '[') && text_equal(line->section, section)) {
            return i + 1;
        }
    }
    if (ini->count > 0) {
        insert_line(ini, ini->count, "");
    }
    insert_line(ini, ini->count, path_format("[%s]", section).text);
    return ini->count;
}

void ini_set(Ini *ini, const char *section, const char *key, const char *value)
{
    const IniFileLine *old = ini_find(ini, section, key);
    if (old && strcmp(old->value, value) == 0) {
        return;
    }
    bool replaces = old;
    size_t index = old ? (size_t)(old - ini->lines) : end_of_section(ini, section);
    Buffer text = {0};
    append_text(&text, key);
    append_text(&text, *value ? " = " : " =");
    if (can_stand_bare(value)) {
        append_text(&text, value);
    } else {
        append_quoted(&text, value);
    }
    IniFileLine *line = text.data ? insert_line(ini, index, (char *)text.data) : NULL;
    buffer_free(&text);
    if (line) {
        line->is_changed = true;
    }
    if (line && replaces) {
        free_line(line + 1);
        memmove(line + 1, line + 2, (--ini->count - index - 1) * sizeof *line);
    }
}

/* ---- Files ---- */

enum { MAX_INI_SIZE = 256 << 10 };

bool ini_load(Ini *ini, const char *path, Error *error)
{
    *ini = (Ini){0};
    if (file_kind(path) == FILE_MISSING) {
        return true;
    }
    TextReader reader;
    if (!text_file_open(&reader, path, "", error)) {
        return false;
    }
    if (reader.text.size > MAX_INI_SIZE) {
        text_close(&reader);
        return FAIL(error, path, "is too large: the limit is %d KiB", MAX_INI_SIZE >> 10);
    }
    bool has_memory = true;
    unsigned last_number = 0;
    for (const char *text; has_memory && (text = text_next_line(&reader)); last_number = reader.line) {
        if (reader.line > last_number + 1) {
            insert_line(ini, ini->count, "");
        }
        IniFileLine *line = insert_line(ini, ini->count, text);
        has_memory = line;
        if (line) {
            line->number = reader.line;
        }
    }
    text_close(&reader);
    if (!has_memory) {
        ini_free(ini);
    }
    return has_memory || FAIL(error, path, "out of memory");
}

static bool write_lines(const Ini *ini, const char *path, Error *error)
{
    OutputFile output;
    if (!folder_create_for(path, error) || !output_open(&output, path, error)) {
        return false;
    }
    for (size_t i = 0; i < ini->count; i++) {
        fprintf(output.stream, "%s\n", ini->lines[i].text);
    }
    return output_commit(&output, WRITE_DURABLY, error);
}

bool ini_save(Ini *ini, const char *path, Error *error)
{
    size_t first = 0;
    while (first < ini->count && !ini->lines[first].is_changed) {
        first++;
    }
    if (first == ini->count) {
        return true;
    }
    Ini current;
    if (!ini_load(&current, path, error)) {
        return false;
    }
    if (!ini_find(&current, "halfcarry", "version")) {
        ini_set(&current, "halfcarry", "version", "1");
    }
    for (size_t i = first; i < ini->count; i++) {
        const IniFileLine *line = &ini->lines[i];
        if (line->is_changed && line->key) {
            ini_set(&current, line->section, line->key, line->value);
        }
    }
    bool written = write_lines(&current, path, error);
    ini_free(&current);
    for (size_t i = first; written && i < ini->count; i++) {
        ini->lines[i].is_changed = false;
    }
    return written;
}
