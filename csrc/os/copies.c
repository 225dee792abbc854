#include "os/copies.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_INHERITED = 256, SIGNALLED = 128 };

int fp_copy_start(bool tied)
{
    pid_t parent = getpid();
    fflush(NULL);
    pid_t child = fork();
    if (child == 0 && tied) {
        prctl(PR_SET_PDEATHSIG, (unsigned long)SIGTERM);
        if (getppid() != parent)
            _exit(1);
    }
    return child;
}

bool fp_copy_reap(int pid, int *status)
{
    int how = 0;
    pid_t ended = waitpid(pid, &how, WNOHANG);
    *status = WIFSIGNALED(how) ? SIGNALLED + WTERMSIG(how) : WEXITSTATUS(how);
    return ended > 0 || (ended < 0 && errno == ECHILD);
}

/* SIGUSR2 needs no help from Lua, and still lets os/ending.c restore the terminal. */
void fp_copy_signal(int pid, enum fp_copy_signal which)
{
    static const int numbers[] = {
        [FP_COPY_STOP] = SIGTERM, [FP_COPY_END] = SIGUSR2, [FP_COPY_KILL] = SIGKILL};
    kill(pid, numbers[which]);
}

static void silence(int fd)
{
    int nothing = open("/dev/null", O_RDWR);
    if (nothing >= 0 && nothing != fd) {
        dup2(nothing, fd);
        close(nothing);
    }
}

void fp_copy_let_go(bool reads_terminal)
{
    /* Our own are all closed on exec, so one that is not was inherited. */
    for (int fd = STDERR_FILENO + 1; fd < MOST_INHERITED; fd++)
        if (fcntl(fd, F_GETFD) == 0)
            close(fd);
    if (fcntl(STDERR_FILENO, F_GETFD) < 0)
        silence(STDERR_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (reads_terminal && isatty(STDIN_FILENO))
        return;
    if (reads_terminal && isatty(STDERR_FILENO))
        dup2(STDERR_FILENO, STDIN_FILENO);
    else
        silence(STDIN_FILENO);
}

void fp_copy_detach(void)
{
    silence(STDOUT_FILENO);
    silence(STDERR_FILENO);
    setsid();
}
