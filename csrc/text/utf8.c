#include "text/utf8.h"

#include <stdbool.h>

fp_char fp_windows_1252(fp_char code)
{
    static const fp_char high[] = U"€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ";
    return code >= 0x80 && code < 0xA0 ? high[code - 0x80] : code;
}

static fp_char stray_byte(uint8_t byte)
{
    fp_char character = fp_windows_1252(byte);
    return byte && !character ? '?' : character;
}

static size_t encoded_length(fp_char character)
{
    return character < 0x80 ? 1 : character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
}

fp_char fp_utf8_take(const char **at, const char *end)
{
    const uint8_t *bytes = (const uint8_t *)*at;
    size_t length = bytes[0] < 0xC0 ? 1 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    bool valid = length > 1 && bytes[0] < 0xF8 && length <= (size_t)(end - *at);
    fp_char character = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; valid && i < length; i++) {
        valid = (bytes[i] & 0xC0) == 0x80;
        character = character << 6 | (bytes[i] & 0x3FU);
    }
    bool surrogate = character >= 0xD800 && character < 0xE000;
    valid = valid && encoded_length(character) == length && character <= 0x10FFFF && !surrogate;
    *at += valid ? length : 1;
    return valid ? character : stray_byte(bytes[0]);
}

size_t fp_utf8_put(char out[FP_UTF8_MAX], fp_char character)
{
    static const uint8_t lead[] = {0, 0x00, 0xC0, 0xE0, 0xF0};
    size_t length = encoded_length(character);
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        out[i] = (char)(0x80 | (character & 0x3F));
    out[0] = (char)(lead[length] | character);
    return length;
}
