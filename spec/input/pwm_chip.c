/*
 * For LD_PRELOAD: makes a folder of plain files named pwmchip0 refuse what Linux refuses. Its file
 * `quirk` may say "fixed", for one polarity only, or "busy", for no change of it while enabled.
 * Exporting renames `unexported` to pwm1, whose files then deny access a few times, as before udev.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

enum { TEXT = 32 };

static int denials;

static int refuse(int code)
{
    errno = code;
    return -1;
}

static const char *in_chip(const char *name, char path[PATH_MAX])
{
    snprintf(path, PATH_MAX, "%s/%s", getenv("FP_PWM_CHIP"), name);
    return path;
}

static const char *text_of(const char *name, char text[TEXT])
{
    char path[PATH_MAX];
    int fd = openat(AT_FDCWD, in_chip(name, path), O_RDONLY);
    ssize_t length = read(fd, text, TEXT - 1);
    text[length > 0 ? length : 0] = '\0';
    close(fd);
    return text;
}

static long long number_after(const char *name, const char *written, const char *value)
{
    char text[TEXT];
    return strtoll(strcmp(name, written) == 0 ? value : text_of(name, text), NULL, 10);
}

static int export_channel(void)
{
    char from[PATH_MAX];
    char to[PATH_MAX];
    denials = 3;
    return rename(in_chip("unexported", from), in_chip("pwm1", to)) == 0 ? 0 : EBUSY;
}

static int objection(const char *name, const char *value)
{
    if (strcmp(name, "export") == 0)
        return export_channel();
    long long period = number_after("pwm1/period", name, value);
    if (period == 0 || number_after("pwm1/duty_cycle", name, value) > period)
        return EINVAL;
    if (strcmp(name, "pwm1/polarity") != 0)
        return 0;
    char quirk[TEXT];
    if (strcmp(text_of("quirk", quirk), "fixed") == 0)
        return EINVAL;
    return strcmp(quirk, "busy") == 0 && number_after("pwm1/enable", name, value) ? EBUSY : 0;
}

int open64(const char *file, int oflag, ...)
{
    va_list arguments;
    va_start(arguments, oflag);
    mode_t mode = oflag & O_CREAT ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    if (!strstr(file, "/pwmchip0/"))
        return ((int (*)(const char *, int, ...))dlsym(RTLD_NEXT, "open64"))(file, oflag, mode);
    if (denials > 0 && oflag & O_WRONLY) {
        denials--;
        return refuse(EACCES);
    }
    return openat(AT_FDCWD, file, oflag & ~O_TRUNC, mode);
}

ssize_t write(int fd, const void *buf, size_t n)
{
    char link[TEXT];
    char path[PATH_MAX] = "";
    snprintf(link, sizeof link, "/proc/self/fd/%d", fd);
    const char *chip =
        readlink(link, path, sizeof path - 1) > 0 ? strstr(path, "/pwmchip0/") : NULL;
    if (chip) {
        char value[TEXT];
        snprintf(value, sizeof value, "%.*s", (int)n, (const char *)buf);
        int code = objection(chip + strlen("/pwmchip0/"), value);
        if (code)
            return refuse(code);
        if (ftruncate(fd, 0) < 0)
            return -1;
    }
    return syscall(SYS_write, fd, buf, n);
}
