#include "base/caseless.h"

#include <stddef.h>

int text_lower_case(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

const char *text_after(const char *text, const char *prefix)
{
    for (; *prefix; text++, prefix++) {
        if (text_lower_case(*text) != text_lower_case(*prefix)) {
            return NULL;
        }
    }
    return text;
}

int text_order(const char *a, const char *b)
{
    while (*a && text_lower_case(*a) == text_lower_case(*b)) {
        a++;
        b++;
    }
    return (unsigned char)text_lower_case(*a) - (unsigned char)text_lower_case(*b);
}

bool text_equal(const char *a, const char *b)
{
    const char *rest = text_after(a, b);
    return rest && !*rest;
}

const char *text_find(const char *text, const char *part)
{
    for (; *text; text++) {
        if (text_after(text, part)) {
            return text;
        }
    }
    return *part ? NULL : text;
}
