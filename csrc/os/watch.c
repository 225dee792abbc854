#include "os/watch.h"

#include "os/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio_ext.h>
#include <sys/epoll.h>

static bool add(int watch, int fd)
{
    struct epoll_event event = {.events = EPOLLIN | EPOLLRDHUP | (unsigned)EPOLLET};
    return epoll_ctl(watch, EPOLL_CTL_ADD, fd, &event) == 0;
}

int fp_watch_open(int fd)
{
    /* First, or the watch itself might get the number of a closed one. */
    int flags = fcntl(fd, F_GETFL);
    if (flags < 0)
        return -1;
    if ((flags & O_ACCMODE) == O_WRONLY) {
        errno = EBADF;
        return -1;
    }
    int watch = epoll_create1(EPOLL_CLOEXEC);
    return watch < 0 || add(watch, fd) ? watch : fp_descriptor_close(watch);
}

enum fp_watch_state fp_watch_state(int watch, int fd)
{
    /* The kernel knows an entry by both its number and its open file. */
    if (add(watch, fd) || errno != EEXIST)
        return FP_WATCH_CLOSED;
    struct epoll_event change;
    epoll_wait(watch, &change, 1, 0);
    struct pollfd now = {.fd = fd, .events = POLLIN | POLLRDHUP};
    while (poll(&now, 1, 0) < 0 && errno == EINTR)
        continue;
    if (now.revents & (POLLHUP | POLLRDHUP) && fp_descriptor_unread(fd) == 0)
        return FP_WATCH_AT_END;
    return now.revents ? FP_WATCH_READABLE : FP_WATCH_QUIET;
}

int fp_watch_descriptor_of(FILE *file)
{
    return fileno(file);
}

bool fp_watch_has_buffered(FILE *file)
{
#ifdef __GLIBC__
    return file->_IO_read_ptr < file->_IO_read_end;
#else
    return __freadahead(file) > 0;
#endif
}
