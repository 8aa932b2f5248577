#include "formats/ini.h"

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

bool ini_unquote(char *value, TextProblem *problem)
{
    char *out = value;
    char *in = value + 1;
    while (*in != '"') {
        if (!*in) {
            return REFUSE(problem, "the closing quote is missing");
        }
        if (*in != '\\') {
            *out++ = *in++;
        } else if (!(in = read_escape(in + 1, out++))) {
            return REFUSE(problem,
                          "in quotes, a backslash begins \\n, \\r, \\t, \\\", \\\\ or \\x01 to \\xFF");
        }
    }
    *out = '\0';
    return is_nothing_or_comment(in + 1) || REFUSE(problem, "there is more after the closing quote");
}

bool ini_cut_comment(char *value)
{
    for (char *at = value; *at; at++) {
        if (is_comment(at) && (at == value || at[-1] == ' ' || at[-1] == '\t')) {
            *at = '\0';
            text_trim(value);
            return true;
        }
    }
    return false;
}

static bool split_section(char *text, IniLine *line, TextProblem *problem)
{
    char *end = strchr(text, ']');
    if (!end || !is_nothing_or_comment(end + 1)) {
        return REFUSE(problem, "a section begins with a line of the form [NAME]");
    }
    *end = '\0';
    char *name = text_trim(text + 1);
    if (!*name) {
        return REFUSE(problem, "the section has no name");
    }
    line->section = name;
    return true;
}

static bool split_setting(char *text, IniLine *line, TextProblem *problem)
{
    char *equals = strchr(text, '=');
    if (!equals || equals == text) {
        return REFUSE(problem, "expected KEY = VALUE, [SECTION] or a # comment");
    }
    *equals = '\0';
    line->key = text_trim(text);
    line->value = text_trim(equals + 1);
    return true;
}

bool ini_split_line(char *text, IniLine *line, TextProblem *problem)
{
    *line = (IniLine){0};
    if (!*text || is_comment(text)) {
        return true;
    }
    return *text == '[' ? split_section(text, line, problem) : split_setting(text, line, problem);
}

bool ini_parse_line(char *text, IniLine *line, TextProblem *problem)
{
    if (!ini_split_line(text, line, problem)) {
        return false;
    }
    if (line->value && *line->value == '"') {
        return ini_unquote(line->value, problem);
    }
    line->comment_follows_bare_value = line->value && ini_cut_comment(line->value);
    return true;
}
