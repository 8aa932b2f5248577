#include "host/printable.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Room for one UTF-8 character or one \xNN, and a terminator. */
enum { PIECE_SIZE = 5 };

/* The length of the well-formed UTF-8 character at `bytes`, or 0. */
static size_t decode_utf8(const uint8_t *bytes, size_t size, uint32_t *code)
{
    static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
    uint8_t lead = bytes[0];
    if (lead < 0x80) {
        *code = lead;
        return 1;
    }
    size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    if (lead < 0xC0 || lead > 0xF4 || length > size) {
        return 0;
    }
    *code = lead & (0x7Fu >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return 0;
        }
        *code = *code << 6 | (bytes[i] & 0x3Fu);
    }
    bool is_surrogate = *code >= 0xD800 && *code <= 0xDFFF;
    return *code >= least_code[length] && *code <= 0x10FFFF && !is_surrogate ? length : 0;
}

static bool is_harmless(uint32_t code)
{
    bool is_control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
    bool breaks_or_reorders = (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return !is_control && !breaks_or_reorders;
}

/* Makes the first character printable, and returns how many bytes that used up. */
static size_t next_piece(const uint8_t *bytes, size_t size, char piece[PIECE_SIZE])
{
    uint32_t code = 0;
    size_t length = decode_utf8(bytes, size, &code);
    if (length == 0 || !is_harmless(code)) {
        snprintf(piece, PIECE_SIZE, "\\x%02X", bytes[0]);
        return 1;
    }
    memcpy(piece, bytes, length);
    piece[length] = '\0';
    return length;
}

void print_untrusted_bytes(FILE *stream, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        char piece[PIECE_SIZE];
        done += next_piece((const uint8_t *)bytes + done, size - done, piece);
        fputs(piece, stream);
    }
}

void print_untrusted(FILE *stream, const char *text)
{
    print_untrusted_bytes(stream, text, strlen(text));
}

char *make_printable(char *out, size_t capacity, const void *bytes, size_t size)
{
    size_t used = 0;
    for (size_t done = 0; done < size;) {
        char piece[PIECE_SIZE];
        done += next_piece((const uint8_t *)bytes + done, size - done, piece);
        size_t length = strlen(piece);
        if (used + length >= capacity) {
            break;
        }
        memcpy(out + used, piece, length);
        used += length;
    }
    if (capacity > 0) {
        out[used] = '\0';
    }
    return out;
}
