#include "os/poller.h"

#include <sys/epoll.h>

int fp_poller_open(void)
{
    return epoll_create1(EPOLL_CLOEXEC);
}

bool fp_poller_watch(int poller, int fd, bool watched)
{
    struct epoll_event event = {.events = EPOLLIN, .data.fd = fd};
    return epoll_ctl(poller, watched ? EPOLL_CTL_ADD : EPOLL_CTL_DEL, fd, &event) == 0;
}

int fp_poller_ready(int poller, int fds[FP_POLLER_BATCH])
{
    struct epoll_event events[FP_POLLER_BATCH];
    int count = epoll_wait(poller, events, FP_POLLER_BATCH, 0);
    for (int i = 0; i < count; i++)
        fds[i] = events[i].data.fd;
    return count < 0 ? 0 : count;
}
