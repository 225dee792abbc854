#include "os/descriptor.h"

#include <errno.h>
#include <sys/eventfd.h>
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
