/* The syntax of a manifest: `[section]`, `key = value`, comments and quotes.
 * inih does not serve here: it cuts long section names short, hides empty sections and knows no quotes. */
#pragma once

#include "formats/text.h"

/* The strings point into the line that was parsed. */
typedef struct IniLine {
    char *section; /* NULL unless the line begins one */
    char *key;     /* NULL for a comment or a section */
    char *value;
    bool comment_follows_bare_value;
} IniLine;

/* Takes a line as text_next_line gives it, and changes it in place. */
bool ini_parse_line(char *text, IniLine *line, TextProblem *problem);
