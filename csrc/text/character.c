#include "text/character.h"

bool fp_is_among(fp_char character, const fp_char *characters)
{
    while (*characters && *characters != character)
        characters++;
    return *characters != 0;
}

bool fp_is_letter(fp_char c)
{
    if (c < U'À')
        return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z') || c == U'µ';
    if (c < 0x2000)
        return c != U'×' && c != U'÷';
    return (c >= 0x3040 && c < 0xE000) || (c >= 0xFB00 && c < 0xFE00) ||
           (c >= 0xFF21 && c < 0xFFE0) || (c >= 0x1D400 && c < 0x1D800);
}
