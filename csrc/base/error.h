#ifndef FP_BASE_ERROR_H
#define FP_BASE_ERROR_H

#include <stdbool.h>

#define FP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

struct fp_error {
    int code; /* an errno value; 0 while all is well */
    char message[400];
};

/* Keeps the first failure, which is the cause. Returns false, for `return fp_error_set(...)`. */
bool fp_error_set(struct fp_error *error, int code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Records a failed allocation, and returns NULL. */
void *fp_error_no_memory(struct fp_error *error);

#endif
