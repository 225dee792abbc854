#include "text/substitutes.h"

#include "text/unicode.h"

#include <stddef.h>

/* Groups of one shape, the commonest member first. */
/* clang-format off */
static const fp_char look_alikes[] =
    U" AΑА BΒВ CС EΕЕ HΗН IΙІӀ JЈ KΚК MΜМ NΝ OΟО PΡР SЅ TΤТ XΧХ YΥҮ ZΖ"
    U" aа cс eе iі jј oοо pр sѕ xх yу"
    U" ÁΆ ÉΈ ÍΊ ÓΌ ÝΎ ËЁ ÏΪЇ ŸΫ ÐĐ ëё ïϊї íί óό ßβ µμ кκ ГΓ ПΠ ФΦ Δ∆ Σ∑"
    U" -‐‑‒–—―−─ '‘’‚‛′ʼ \"“”„‟″ <‹ >› ^ˆ /⁄∕ *∗ |│ ·･∙⋅ °ﾟ˚ ﾞ゛ ¯‾▔"
    U" ▊▉ ▋▌ ▍▎ ▶►⏵▸ ◀◄◂ ▲▴ ▼▾ ■⏹◼ ●⏺⚫ ♥❤ ✓✔✅ ✗✘✕✖❌ ♪♫🎵 ★⭐"
    U" ←⬅ →➡ ↑⬆ ↓⬇ ↵⏎ ";
/* clang-format on */

/* Pairs of a character and its stand-in. Accented letters need none: Unicode gives their base. */
static const fp_char good_stand_ins[] = U"ŁLłlØOøoÐDĐDđdðdĦHħhıiĿLŀlŉnŦTŧtſsĸkŊNŋnҐГґг"
                                        U"«<»>×x¡!¿?´'¦|ªaºo¹1²2³3ƒf•··.….";
static const fp_char poor_stand_ins[] =
    U"БBГGДDЖZЗZИIЛLПPУUФFЦCЧCШSЩSЪ\"ЫYЬ'ЭEЮUЯAЄE"
    U"бbвvгgдdжzзzиiкkлlмmнnпpтtфfцcчcшsщsъ\"ыyь'эeюuяaєe"
    U"ΓGΔDΘTΛLΞXΠPΣSΦFΨPΩOαaβbγgδdεeζzηiθtιiκkλlμuνnξxπpρrςsσsτtυyφfχxψpωo"
    U"ÆAæaŒOœoÞTþtßsĲYĳyµu€E£L¥Y¢c₽P₴H¤*§S¶P©C®R™T№N°o℃C℉F±+÷/"
    U"¬-¯-¨\"¸,†+‰%"
    U"\\/~-{(})|I≠#≤<≥>≈~≡=←<→>↑^↓v↔-↕|↖\\↗/↘\\↙/↵<▲^▼v◀<▶>┌+┐+└+┘+"
    U"▀\"▁_▂_▃_▄=▅=▆█▇██#▊█▋█▍|▏|▐|▕|░.▒:▓#▖.▗.▘'▝'▙#▚#▛#▜#▞#▟#"
    U"■#□O●*○o◆*◇o★*♥*♡o♪d✓v✗x⏸=⏮<⏭>⚡!⌂^"
    U"📶Y🔋B🪫b🔒L🔓U🔔!";

const fp_char *fp_substitutes_look_alikes(fp_char character)
{
    const fp_char *group = NULL;
    for (const fp_char *at = look_alikes; *at; at++) {
        if (*at == ' ')
            group = at + 1;
        else if (*at == character)
            return group;
    }
    return NULL;
}

static fp_char paired(const fp_char *pairs, fp_char character)
{
    for (; *pairs; pairs += 2)
        if (pairs[0] == character)
            return pairs[1];
    return 0;
}

static fp_char good_stand_in(fp_char character)
{
    fp_char mark = 0;
    fp_char listed = paired(good_stand_ins, character);
    /* Only letters: the base of a struck-out sign says the opposite. */
    return listed || character >= 0x2000 ? listed : fp_unicode_decompose(character, &mark);
}

static fp_char listed_stand_in(fp_char character)
{
    fp_char good = good_stand_in(character);
    return good ? good : paired(poor_stand_ins, character);
}

fp_char fp_substitutes_stand_in(fp_char character)
{
    fp_char own = listed_stand_in(character);
    if (own)
        return own;
    const fp_char *group = fp_substitutes_look_alikes(character);
    return group && *group != character ? *group : fp_unicode_twin(character);
}

bool fp_substitutes_has_good_stand_in(fp_char character)
{
    return good_stand_in(character) != 0;
}
