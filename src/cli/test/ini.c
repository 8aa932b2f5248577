#include "cli/test/ini.h"

#include <string.h>

static bool is_comment(const char *text)
{
    return *text == '#' || *text == ';';
}

static bool is_nothing_or_comment(char *text)
{
    text = text_trim(text);
    return !*text || is_comment(text);
}

/* Reads what follows a backslash. Returns the text after it, or NULL. */
static char *read_escape(char *text, char *character)
{
    static const char letters[] = "ntr\"\\", meanings[] = "\n\t\r\"\\";
    const char *letter = *text ? strchr(letters, *text) : NULL;
    if (letter) {
        *character = meanings[letter - letters];
        return text + 1;
    }
    uint64_t code;
    if (*text != 'x' || !text[1] || !text[2] ||
        !text_to_hex((char[]){text[1], text[2], 0}, UINT8_MAX, &code)) {
        return NULL;
    }
    *character = (char)code;
    return code != 0 ? text + 3 : NULL;
}

/* Each returns what is wrong, or NULL. */

static const char *unquote(char *value)
{
    char *out = value;
    char *in = value + 1;
    while (*in != '"') {
        if (!*in) {
            return "the closing quote is missing";
        }
        if (*in != '\\') {
            *out++ = *in++;
        } else if (!(in = read_escape(in + 1, out++))) {
            return "in quotes, a backslash begins \\n, \\r, \\t, \\\", \\\\ or \\x01 to \\xFF";
        }
    }
    *out = '\0';
    return is_nothing_or_comment(in + 1) ? NULL : "there is more after the closing quote";
}

static const char *parse_section(char *text, IniLine *line)
{
    char *end = strchr(text, ']');
    if (!end || !is_nothing_or_comment(end + 1)) {
        return "a section begins with a line of the form [NAME]";
    }
    *end = '\0';
    line->section = text_trim(text + 1);
    return *line->section ? NULL : "the section has no name";
}

static const char *parse_setting(char *text, IniLine *line)
{
    line->key = text_trim(strsep(&text, "="));
    if (!text || !*line->key) {
        return "expected KEY = VALUE, [SECTION] or a # comment";
    }
    line->value = text_trim(text);
    if (*line->value == '"') {
        return unquote(line->value);
    }
    for (char *at = line->value; *at; at++) {
        if (is_comment(at) && (at == line->value || at[-1] == ' ' || at[-1] == '\t')) {
            *at = '\0';
            line->value = text_trim(line->value);
            line->comment_follows_bare_value = true;
            break;
        }
    }
    return NULL;
}

bool ini_parse_line(char *text, IniLine *line, TextProblem *problem)
{
    *line = (IniLine){0};
    if (is_comment(text)) {
        return true;
    }
    const char *cause = *text == '[' ? parse_section(text, line) : parse_setting(text, line);
    if (cause) {
        text_problem(problem, 0, "%s", cause);
    }
    return !cause;
}
