/* What both versions of libgpiod have in common. */
#include "port/gpio.h"

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *fp_gpio_version(void)
{
#ifdef GPIOD_LINE_BULK_MAX_LINES
    return gpiod_version_string();
#else
    return gpiod_api_version();
#endif
}

void fp_gpio_consumer(char label[FP_GPIO_NAME])
{
    snprintf(label, FP_GPIO_NAME, "frontpanel[%ld]", (long)getpid());
}

static void copy_name(char to[FP_GPIO_NAME], const char *from)
{
    snprintf(to, FP_GPIO_NAME, "%s", from ? from : "");
}

struct fp_gpio_chip *fp_gpio_chip_new(const char *name, const char *label, unsigned line_count)
{
    struct fp_gpio_chip *chip = calloc(1, sizeof *chip + line_count * sizeof chip->lines[0]);
    if (!chip)
        return NULL;
    copy_name(chip->name, name);
    copy_name(chip->label, label);
    chip->line_count = line_count;
    return chip;
}

void fp_gpio_line_fill(struct fp_gpio_line *line, const char *name, const char *holder, bool used)
{
    copy_name(line->name, name);
    copy_name(line->holder, holder);
    line->used = used;
}

void fp_gpio_refused(struct fp_error *error, const char *chip)
{
    int code = errno;
    const char *mend = "run `frontpanel doctor` to see the chips and their lines";
    if (code == EBUSY)
        mend = "stop the program that holds them; `frontpanel doctor` names it";
    else if (code == EINVAL || code == ENOTTY)
        mend = "the kernel may lack the interface that this libgpiod uses (1.6 needs Linux 5.5 "
               "and CONFIG_GPIO_CDEV_V1; 2.x needs 5.10)";
    fp_error_set(error, code, "cannot take lines of %s: %s; %s", chip, strerror(code), mend);
}
