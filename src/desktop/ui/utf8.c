#include "desktop/ui/utf8.h"

#include <stdbool.h>

enum { MAX_SEQUENCE = 4 };

static bool is_continuation(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

uint32_t utf8_next(const char *text, size_t *offset)
{
    static const uint32_t least_of_length[] = {0, 0, 0x80, 0x800, 0x10000};
    const char *bytes = text + *offset;
    uint32_t lead = (uint8_t)bytes[0];
    ++*offset;
    if (lead < 0xC0 || lead >= 0xF8) {
        return lead >= ' ' && lead < 0x7F ? lead : UTF8_REPLACEMENT;
    }
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    uint32_t code = lead & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if (!is_continuation(bytes[i])) {
            return UTF8_REPLACEMENT;
        }
        code = code << 6 | ((uint8_t)bytes[i] & 0x3Fu);
    }
    if (code < least_of_length[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
        return UTF8_REPLACEMENT;
    }
    *offset += length - 1;
    return code;
}

size_t utf8_previous(const char *text, size_t offset)
{
    for (size_t length = 2; length <= MAX_SEQUENCE && length <= offset; length++) {
        size_t end = offset - length;
        utf8_next(text, &end);
        if (end == offset) {
            return offset - length;
        }
    }
    return offset > 0 ? offset - 1 : 0;
}

size_t utf8_fit(const char *text, size_t limit)
{
    size_t length = 0;
    for (size_t next = 0; text[length]; length = next) {
        utf8_next(text, &next);
        if (next > limit) {
            break;
        }
    }
    return length;
}
