#include "os/poller.h"

#include <fcntl.h>
#include <signal.h>
#include <sys/epoll.h>
#include <unistd.h>

/* The owner is a mark that parent and child both see. With no O_ASYNC it brings no signal. */
static void claim(int poller)
{
    fcntl(poller, F_SETOWN, getpid());
}

static bool used_by_another(int poller)
{
    pid_t owner = fcntl(poller, F_GETOWN);
    return owner > 0 && owner != getpid() && kill(owner, 0) == 0;
}

int fp_poller_open(void)
{
    int poller = epoll_create1(EPOLL_CLOEXEC);
    if (poller >= 0)
        claim(poller);
    return poller;
}

bool fp_poller_watch(int poller, int fd, bool watched)
{
    if (!watched && used_by_another(poller))
        return true;
    struct epoll_event event = {.events = EPOLLIN, .data.fd = fd};
    return epoll_ctl(poller, watched ? EPOLL_CTL_ADD : EPOLL_CTL_DEL, fd, &event) == 0;
}

int fp_poller_ready(int poller, int fds[FP_POLLER_BATCH])
{
    struct epoll_event events[FP_POLLER_BATCH];
    claim(poller);
    int count = epoll_wait(poller, events, FP_POLLER_BATCH, 0);
    for (int i = 0; i < count; i++)
        fds[i] = events[i].data.fd;
    return count < 0 ? 0 : count;
}
