#include "os/descriptor.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <sys/ioctl.h>
#include <unistd.h>

int fp_descriptor_close(int fd)
{
    int cause = errno;
    if (fd >= 0)
        close(fd);
    errno = cause;
    return -1;
}

int fp_descriptor_always_ready(void)
{
    return eventfd(1, EFD_CLOEXEC);
}

bool fp_descriptor_read(int fd, char *bytes, size_t *size)
{
    ssize_t count = read(fd, bytes, *size);
    *size = count > 0 ? (size_t)count : 0;
    return count > 0 || (count < 0 && errno == EAGAIN);
}

int fp_descriptor_unread(int fd)
{
    int count = 0;
    return ioctl(fd, FIONREAD, &count) == 0 ? count : 0;
}
