#include "text/unicode.h"

#include "base/error.h"

#include <stdlib.h>

#include "text/unicode.inc"

#define FIND(key, table, compare) bsearch(key, table, FP_COUNT(table), sizeof(table)[0], compare)

static int against_range(const void *key, const void *row)
{
    fp_char character = *(const fp_char *)key;
    const uint32_t *range = row;
    return character < range[0] ? -1 : character > range[1];
}

static int against_first(const void *key, const void *row)
{
    return (int)*(const fp_char *)key - *(const uint16_t *)row;
}

static int against_pair(const void *key, const void *row)
{
    int order = against_first(key, row);
    return order ? order : against_first((const fp_char *)key + 1, (const uint16_t *)row + 1);
}

bool fp_unicode_zero_width(fp_char character)
{
    return character >= zero_width[0][0] && FIND(&character, zero_width, against_range);
}

fp_char fp_unicode_compose(fp_char base, fp_char mark)
{
    const fp_char pair[] = {base, mark};
    const uint16_t *row = FIND(pair, compositions, against_pair);
    return row ? row[2] : 0;
}

fp_char fp_unicode_decompose(fp_char character, fp_char *mark)
{
    for (size_t i = 0; i < FP_COUNT(compositions); i++) {
        if (compositions[i][2] == character) {
            *mark = compositions[i][1];
            return compositions[i][0];
        }
    }
    return 0;
}

fp_char fp_unicode_twin(fp_char character)
{
    if (character >= U'ぁ' && character <= U'ゖ')
        character += U'ァ' - U'ぁ';
    const uint16_t *row = FIND(&character, twins, against_first);
    return row ? row[1] : 0;
}
