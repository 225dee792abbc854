#include "panel/models.h"

#include "base/wiring.h"

#include <string.h>

enum {
    M68 = 1 << FP_BUS_M68,
    I80 = 1 << FP_BUS_I80,
    THREE_WIRE = 1 << FP_BUS_THREE_WIRE,
    TWO_WIRE = 1 << FP_BUS_TWO_WIRE,
    PCF8574 = 1 << FP_BUS_PCF8574,
    /* A shift register or a backpack fits any M68 module. */
    ANY_M68 = M68 | TWO_WIRE | PCF8574,
    PT6314 = FP_VFD | FP_NEVER_BUSY | FP_EARLY_DATA | FP_DIM_BY_FUNCTION,
};

/* 43 us and 1.52 ms at 270 kHz, scaled to the slowest oscillator allowed, 190 kHz. */
#define LCD_WAITS 62, 2200, 40000
#define NO_WAITS 0, 0, 100

const struct fp_model fp_models[] = {
    {"hd44780", "16x2", "a00", ANY_M68, LCD_WAITS, 0},
    {"ks0066", "16x2", "a00", ANY_M68, LCD_WAITS, FP_FRAGILE_HOME},
    {"dv-20400", "20x4", "a00", ANY_M68, LCD_WAITS, 0},
    {"l4044", "40x4", "a00", M68 | PCF8574, LCD_WAITS, FP_FRAGILE_HOME},
    {"20t202da1j", "20x2", "vfd-japanese", ANY_M68 | I80, NO_WAITS, PT6314},
    {"20t202da5eb", "20x2", "a02", TWO_WIRE, NO_WAITS, PT6314},
    {"20t202da2ja", "20x2", "vfd-japanese", THREE_WIRE, NO_WAITS, PT6314},
    {"de-vm13111", "20x2", "vfd-japanese", THREE_WIRE, NO_WAITS, PT6314},
    {"pt6314", "16x2", "vfd-japanese", ANY_M68 | I80 | THREE_WIRE, NO_WAITS, PT6314},
    /* Its execution times are not published, so it gets an LCD's. */
    {"noritake-cu", "20x2", "a00", ANY_M68, LCD_WAITS, FP_VFD | FP_DIM_BY_DATA},
    /* Clear takes 6.2 ms at 250 kHz; scaled as above. */
    {"ws0010", "16x2", "a00", ANY_M68, 62, 8200, 40000, FP_OLED},
    {0},
};

const struct fp_model *fp_model_find(const char *name)
{
    for (const struct fp_model *model = fp_models; model->name; model++)
        if (strcmp(model->name, name) == 0)
            return model;
    return NULL;
}
