#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

bool fp_error_set(struct fp_error *error, int code, const char *format, ...)
{
    if (error->code)
        return false;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->code = code ? code : EIO;
    return false;
}

void *fp_error_no_memory(struct fp_error *error)
{
    fp_error_set(error, ENOMEM, "out of memory; free some and try again");
    return NULL;
}
