#include "text/glyph_row.h"

#include "base/error.h"
#include "text/character.h"
#include "text/utf8.h"

#include <string.h>

enum { DOTS_A_ROW = 5, ALL_DOTS = 0x1F, BITS_A_BYTE = 8, INVALID = -1 };

/* As C, Arduino sketches, assemblers and BASIC write numbers. */
static const struct notation {
    char prefix[3], suffix[2];
    int base;
} notations[] = {
    {"0b", "", 2},  {"b", "", 2},  {"%", "", 2},   {"&b", "", 2},
    {"0x", "", 16}, {"$", "", 16}, {"&h", "", 16}, {"", "h", 16},
};

/* Not tolower, which follows the locale. */
static int lower(char letter)
{
    return letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
}

static bool starts_with(const char *text, const char *affix)
{
    while (*affix && lower(*text++) == *affix)
        affix++;
    return *affix == '\0';
}

static int parse_digits(const char *at, const char *end, int base)
{
    static const char digits[] = "0123456789abcdef";
    int value = INVALID;
    for (; at < end; at++) {
        if (*at == '_')
            continue;
        const char *digit = memchr(digits, lower(*at), (size_t)base);
        if (!digit)
            return INVALID;
        value = (value == INVALID ? 0 : value * base) + (int)(digit - digits);
        if (value > ALL_DOTS)
            return INVALID;
    }
    return value;
}

static int parse_marked_number(const char *at, const char *end)
{
    for (size_t i = 0; i < FP_COUNT(notations); i++) {
        const struct notation *notation = &notations[i];
        size_t before = strlen(notation->prefix);
        size_t after = strlen(notation->suffix);
        if ((size_t)(end - at) > before + after && starts_with(at, notation->prefix) &&
            starts_with(end - after, notation->suffix)) {
            int value = parse_digits(at + before, end - after, notation->base);
            if (value != INVALID)
                return value;
        }
    }
    return INVALID;
}

/* Other lengths, and "04", are refused: they may be a drawing that lacks a dot, or hexadecimal. */
static int parse_bare_number(const char *at, const char *end)
{
    ptrdiff_t length = end - at;
    if (length == DOTS_A_ROW || length == BITS_A_BYTE)
        return parse_digits(at, end, 2);
    if (length == 1 || (length == 2 && *at != '0'))
        return parse_digits(at, end, 10);
    return INVALID;
}

static int parse_drawing(const char *at, const char *end)
{
    int dots = 0;
    for (int count = 0; count < DOTS_A_ROW; count++) {
        fp_char mark = at < end ? fp_utf8_take(&at, end) : 0;
        bool lit = fp_is_among(mark, U"#1Xx*@█■●");
        if (!lit && !fp_is_among(mark, U".0 _-·░□○"))
            return INVALID;
        dots = dots << 1 | lit;
    }
    return at == end ? dots : INVALID;
}

int fp_glyph_row_parse(const char *text, size_t length)
{
    const char *at = text;
    const char *end = text + length;
    while (at < end && fp_is_among((uint8_t)*at, U" \t"))
        at++;
    while (at < end && fp_is_among((uint8_t)end[-1], U" \t\r\n,"))
        end--;
    int dots = parse_marked_number(at, end);
    if (dots == INVALID)
        dots = parse_drawing(text, text + length);
    return dots == INVALID ? parse_bare_number(at, end) : dots;
}
