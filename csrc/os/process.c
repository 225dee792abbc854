#include "os/process.h"

#include "os/clock.h"
#include "os/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { STACK_SIZE = 64 << 10 };

static bool open_pipe(int *ours, int *theirs)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) < 0)
        return false;
    *ours = ends[0];
    *theirs = ends[1];
    return fcntl(*ours, F_SETFL, O_NONBLOCK) == 0;
}

static bool open_channel(int *ours, int *theirs)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
        return false;
    *ours = ends[0];
    *theirs = ends[1];
    return true;
}

/* A fork that sends no SIGCHLD, which also hides it from the host's wait(). */
static pid_t fork_supervisor(struct fp_supervision *supervision)
{
    char *stack = malloc(STACK_SIZE);
    if (!stack)
        return -1;
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    pid_t pid = clone(fp_supervisor_run, stack + STACK_SIZE, 0, supervision);
    /* Emulators such as qemu-user know only the ordinary kind. */
    if (pid < 0 && errno == EINVAL)
        pid = clone(fp_supervisor_run, stack + STACK_SIZE, SIGCHLD, supervision);
    int cause = errno;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    free(stack);
    errno = cause;
    return pid;
}

/* Until then, a line or a lock that we close would still be held by the supervisor's copy. */
static void await_release(const struct fp_process *process)
{
    char byte = 0;
    while (recv(process->channel, &byte, 1, 0) < 0 && errno == EINTR)
        continue;
}

struct fp_process *fp_process_start(const struct fp_command *command)
{
    struct fp_process *process = malloc(sizeof *process);
    if (!process)
        return NULL;
    *process = (struct fp_process){.output = -1, .errors = -1, .channel = -1, .owner = getpid()};
    struct fp_supervision theirs = {.command = *command, .output = -1, .errors = -1, .channel = -1};
    if (open_pipe(&process->output, &theirs.output) &&
        open_pipe(&process->errors, &theirs.errors) &&
        open_channel(&process->channel, &theirs.channel))
        process->supervisor = fork_supervisor(&theirs);
    fp_descriptor_close(theirs.output);
    fp_descriptor_close(theirs.errors);
    fp_descriptor_close(theirs.channel);
    if (process->supervisor > 0) {
        await_release(process);
        return process;
    }
    int cause = errno;
    fp_process_close(process);
    errno = cause;
    return NULL;
}

void fp_process_stop(struct fp_process *process)
{
    shutdown(process->channel, SHUT_WR);
}

bool fp_process_is_over(struct fp_process *process)
{
    while (process->supervisor > 0) {
        int outcome = 0;
        ssize_t size = recv(process->channel, &outcome, sizeof outcome, MSG_DONTWAIT);
        if (size < 0 && errno == EAGAIN)
            return false;
        if (size > 0) {
            process->outcome = outcome;
            process->has_outcome = true;
            continue;
        }
        /* Its end of the channel closes only as it exits. */
        while (waitpid(process->supervisor, NULL, __WALL) < 0 && errno == EINTR)
            continue;
        process->supervisor = 0;
    }
    return true;
}

void fp_process_close(struct fp_process *process)
{
    if (process->supervisor > 0 && process->owner == getpid()) {
        uint64_t deadline = fp_clock_now() + FP_SUPERVISOR_GRACE_MS * UINT64_C(2000000);
        struct pollfd channel = {.fd = process->channel, .events = POLLIN};
        fp_process_stop(process);
        while (!fp_process_is_over(process) && fp_clock_now() < deadline)
            poll(&channel, 1, FP_SUPERVISOR_GRACE_MS / 10);
    }
    fp_descriptor_close(process->output);
    fp_descriptor_close(process->errors);
    fp_descriptor_close(process->channel);
    free(process);
}
