#include "panel/models.h"

#include "base/wiring.h"

#include <string.h>

/* A row of FP_BUSES gives its bus's bit, if it leads to that socket. */
#define TO_M68(kind, name, driver, socket, ...) | ((socket) == FP_TO_M68) << (kind)
#define TO_I80(kind, name, driver, socket, ...) | ((socket) == FP_TO_I80) << (kind)
#define TO_THREE_WIRE(kind, name, driver, socket, ...) | ((socket) == FP_TO_THREE_WIRE) << (kind)
#define TO_TWO_WIRE(kind, name, driver, socket, ...) | ((socket) == FP_TO_TWO_WIRE) << (kind)
#define TO_I2C(kind, name, driver, socket, ...) | ((socket) == FP_TO_I2C) << (kind)

enum {
    M68 = 0 FP_BUSES(TO_M68),
    I80 = 0 FP_BUSES(TO_I80),
    THREE_WIRE = 0 FP_BUSES(TO_THREE_WIRE),
    TWO_WIRE = 0 FP_BUSES(TO_TWO_WIRE),
    NATIVE_I2C = 0 FP_BUSES(TO_I2C),
    /* A shift register fits any M68 module that has one controller. */
    ANY_M68 = M68 | TWO_WIRE,
    PT6314 = FP_VFD | FP_NEVER_BUSY | FP_EARLY_DATA | FP_DIM_BY_FUNCTION,
    SEIKO = FP_FRAGILE_HOME | FP_SLOW_ENTRY,
};

/* 43 us and 1.52 ms at 270 kHz, scaled to the slowest oscillator allowed, 190 kHz. */
#define LCD_WAITS .exec_us = 62, .clear_us = 2200, .power_on_us = 40000
#define NO_WAITS .exec_us = 0, .clear_us = 0, .power_on_us = 100
/* The modules' sheets give no time for Clear, and most ask for a busy check, so it gets an LCD's.
 */
#define VFD_MODULE_WAITS .exec_us = 0, .clear_us = 2200, .power_on_us = 100
#define AIP31068                                                                                   \
    .size = "16x2", .rom = "a00", .buses = NATIVE_I2C, .address = 0x3E, .exec_us = 62,             \
    .clear_us = 2200, .power_on_us = 50000
/* 26.3 us and 1.08 ms, scaled likewise. Of the glasses with glyphs, all have the first six. */
#define SITRONIX                                                                                   \
    .rom = "st7032", .buses = NATIVE_I2C, .missing_slots = 2, .exec_us = 29, .clear_us = 1200,     \
    .power_on_us = 40000

const struct fp_model fp_models[] = {
    {.name = "hd44780", .size = "16x2", .rom = "a00", .buses = ANY_M68, LCD_WAITS},
    {.name = "ks0066", .size = "16x2", .rom = "a00", .buses = ANY_M68, LCD_WAITS, .quirks = SEIKO},
    {.name = "dv-20400", .size = "20x4", .rom = "a00", .buses = ANY_M68, LCD_WAITS},
    {.name = "l4044", .size = "40x4", .rom = "a00", .buses = M68, LCD_WAITS, .quirks = SEIKO},
    {.name = "20t202da1j",
     .size = "20x2",
     .rom = "vfd-japanese",
     .buses = ANY_M68 | I80,
     VFD_MODULE_WAITS,
     .quirks = PT6314},
    {.name = "20t202da5eb",
     .size = "20x2",
     .rom = "a02",
     .buses = TWO_WIRE,
     VFD_MODULE_WAITS,
     .quirks = PT6314},
    {.name = "20t202da2ja",
     .size = "20x2",
     .rom = "vfd-japanese",
     .buses = THREE_WIRE,
     VFD_MODULE_WAITS,
     .quirks = PT6314},
    {.name = "de-vm13111",
     .size = "20x2",
     .rom = "vfd-japanese",
     .buses = THREE_WIRE,
     VFD_MODULE_WAITS,
     .quirks = PT6314},
    {.name = "pt6314",
     .size = "16x2",
     .rom = "vfd-japanese",
     .buses = ANY_M68 | I80 | THREE_WIRE,
     NO_WAITS,
     .quirks = PT6314},
    /* Its execution times are not published, so it gets an LCD's. */
    {.name = "noritake-cu",
     .size = "20x2",
     .rom = "a00",
     .buses = ANY_M68,
     LCD_WAITS,
     .quirks = FP_VFD | FP_DIM_BY_DATA},
    /* Clear takes 6.2 ms at 250 kHz; scaled as above. */
    {.name = "ws0010",
     .size = "16x2",
     .rom = "a00",
     .buses = ANY_M68,
     .exec_us = 62,
     .clear_us = 8200,
     .power_on_us = 40000,
     .quirks = FP_OLED},
    {.name = "aip31068", AIP31068},
    {.name = "grove-rgb", AIP31068, .quirks = FP_LAMP_CHIP},
    {.name = "st7032", .size = "16x2", .address = 0x3E, SITRONIX, .quirks = FP_ST7032},
    {.name = "st7036", .size = "20x2", .address = 0x3C, SITRONIX, .quirks = FP_ST7036},
    /* Its sheet gives no execution times, so it gets a little over a typical LCD's. */
    {.name = "us2066",
     .size = "16x2",
     .rom = "st7032",
     .buses = NATIVE_I2C,
     .address = 0x3C,
     .exec_us = 40,
     .clear_us = 2000,
     .power_on_us = 10000,
     .quirks = FP_US2066},
    {0},
};

const struct fp_model *fp_model_find(const char *name)
{
    for (const struct fp_model *model = fp_models; model->name; model++)
        if (strcmp(model->name, name) == 0)
            return model;
    return NULL;
}
