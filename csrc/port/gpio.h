/* The part of libgpiod that we use, alike for 1.6 and 2.x. Failures leave their cause in errno. */
#ifndef FP_PORT_GPIO_H
#define FP_PORT_GPIO_H

#include "base/error.h"

#include <stdint.h>

enum { FP_GPIO_NAME = 32, FP_GPIO_LINES = 32, FP_GPIO_EDGES = 16 };

struct fp_gpio_pin {
    const char *chip; /* a path */
    unsigned offset;
};

struct fp_gpio_line {
    char name[FP_GPIO_NAME];
    char holder[FP_GPIO_NAME];
    bool used;
};

struct fp_gpio_chip {
    char name[FP_GPIO_NAME];
    char label[FP_GPIO_NAME];
    unsigned line_count;
    struct fp_gpio_line lines[];
};

enum fp_gpio_pull { FP_PULL_UP, FP_PULL_DOWN, FP_PULL_NONE };

struct fp_gpio_drive {
    bool high;
    bool open_drain; /* high lets the line go; the kernel does that on any chip */
    enum fp_gpio_pull pull;
};

struct fp_gpio_edge {
    uint64_t time;
    bool high;
};

/* Lines of one chip. In levels, bit n is the line at offsets[n]. */
struct fp_gpio_request;

const char *fp_gpio_version(void);
/* The caller frees the result. */
struct fp_gpio_chip *fp_gpio_describe(const char *path);

struct fp_gpio_request *fp_gpio_request_outputs(const char *chip, const unsigned *offsets,
                                                unsigned count, uint32_t levels);
struct fp_gpio_request *fp_gpio_request_output(struct fp_gpio_pin pin, struct fp_gpio_drive drive);
bool fp_gpio_set(struct fp_gpio_request *request, uint32_t levels);
bool fp_gpio_get(struct fp_gpio_request *request, uint32_t *levels);
/* Makes every line an input, or an output at levels. */
bool fp_gpio_turn(struct fp_gpio_request *request, bool input, uint32_t levels);

struct fp_gpio_request *fp_gpio_request_input(struct fp_gpio_pin pin, enum fp_gpio_pull pull);
struct fp_gpio_request *fp_gpio_request_edges(struct fp_gpio_pin pin, enum fp_gpio_pull pull);
int fp_gpio_edge_fd(struct fp_gpio_request *request);
/* Blocks unless the fd is readable. Returns how many, or -1. */
int fp_gpio_read_edges(struct fp_gpio_request *request, struct fp_gpio_edge edges[FP_GPIO_EDGES]);

/* Takes NULL too, and keeps errno. */
void fp_gpio_release(struct fp_gpio_request *request);

/* "frontpanel[pid]", so that a second owner can name the first. */
void fp_gpio_consumer(char label[FP_GPIO_NAME]);
struct fp_gpio_chip *fp_gpio_chip_new(const char *name, const char *label, unsigned line_count);
void fp_gpio_line_fill(struct fp_gpio_line *line, const char *name, const char *holder, bool used);
/* Explains the errno of a refused request. */
void fp_gpio_refused(struct fp_error *error, const char *chip);

#endif
