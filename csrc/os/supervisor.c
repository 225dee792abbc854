/* This runs in a copy of a process that may have had threads, so it takes no lock and no memory. */
#include "os/supervisor.h"

#include "os/clock.h"
#include "os/proc.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { CHANNEL = 3, FIRST_FREE = 4, NOT_ENDED = -1 };

/* Any of the three may have the number that another is to get, so all move out of the way first. */
static bool keep_only_own_descriptors(const struct fp_supervision *supervision)
{
    int kept[] = {supervision->output, supervision->errors, supervision->channel};
    for (int i = 0; i < CHANNEL; i++) {
        if (kept[i] < FIRST_FREE)
            kept[i] = fcntl(kept[i], F_DUPFD, FIRST_FREE);
    }
    for (int i = 0; i < CHANNEL; i++) {
        if (kept[i] < 0 || dup2(kept[i], STDOUT_FILENO + i) < 0)
            return false;
    }
    close(STDIN_FILENO);
    fp_proc_close_from(FIRST_FREE);
    return fcntl(CHANNEL, F_SETFD, FD_CLOEXEC) == 0;
}

/* A file in memory, unlike a pipe, needs nobody to feed it. It gets the lowest number, 0. */
static bool open_input(const struct fp_command *command)
{
    if (!command->input)
        return open("/dev/null", O_RDONLY) == STDIN_FILENO;
    if (memfd_create("input", 0) != STDIN_FILENO)
        return false;
    for (size_t done = 0; done < command->input_size;) {
        ssize_t size = write(STDIN_FILENO, command->input + done, command->input_size - done);
        if (size < 0)
            return false;
        done += (size_t)size;
    }
    return lseek(STDIN_FILENO, 0, SEEK_SET) == 0;
}

/* Gives 0 or an errno. Unlike execvp, posix_spawnp never falls back on a shell. */
static int spawn(const struct fp_command *command, pid_t *program)
{
    if (!open_input(command))
        return errno;
    sigset_t all;
    sigset_t none;
    /* sigfillset leaves out the libc's own signals, which the program would then find ignored. */
    memset(&all, 0xff, sizeof all);
    sigemptyset(&none);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &all);
    posix_spawnattr_setsigmask(&attributes, &none);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK |
                                              POSIX_SPAWN_SETPGROUP);
    return posix_spawnp(program, command->argv[0], NULL, &attributes, command->argv, environ);
}

static void only_wake(int number)
{
    (void)number;
}

/* Sleeps until a child ends, or the time is up. Says whether `fd` is readable instead. */
static bool await_child(int fd, const struct timespec *limit)
{
    sigset_t others;
    sigfillset(&others);
    sigdelset(&others, SIGCHLD);
    return ppoll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, limit, &others) > 0;
}

/* Reaps all that have ended, and notes the program's status. Says whether any child is left. */
static bool reap(pid_t program, int *status)
{
    for (;;) {
        int raw = 0;
        pid_t ended = waitpid(-1, &raw, WNOHANG);
        if (ended <= 0)
            return ended == 0;
        if (ended == program)
            *status = WIFSIGNALED(raw) ? 128 + WTERMSIG(raw) : WEXITSTATUS(raw);
    }
}

/* Those that left the program's group become our children as their parents die. */
static void end_all(pid_t program)
{
    const struct timespec pause = {.tv_nsec = FP_SUPERVISOR_GRACE_MS * 1000000L / 4};
    uint64_t deadline = fp_clock_now() + FP_SUPERVISOR_GRACE_MS * UINT64_C(1000000);
    int status = NOT_ENDED;
    kill(-program, SIGTERM);
    kill(-program, SIGCONT);
    await_child(-1, &pause);
    while (reap(program, &status) && fp_clock_now() < deadline) {
        fp_proc_signal_strays(program, SIGTERM);
        await_child(-1, &pause);
    }
    if (reap(program, &status))
        kill(-program, SIGKILL);
    while (reap(program, &status)) {
        fp_proc_signal_strays(0, SIGKILL);
        await_child(-1, &pause);
    }
}

static int report(int outcome)
{
    send(CHANNEL, &outcome, sizeof outcome, MSG_NOSIGNAL);
    return 0;
}

int fp_supervisor_run(void *supervision)
{
    const struct fp_supervision *given = supervision;
    /* With no terminal, the program cannot take its keys, and Ctrl-C does not reach it. */
    setsid();
    if (!keep_only_own_descriptors(given))
        return 1;
    send(CHANNEL, "", 1, MSG_NOSIGNAL);
    prctl(PR_SET_NAME, "frontpanel-exec");
    prctl(PR_SET_CHILD_SUBREAPER, 1UL);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = only_wake}, NULL);

    pid_t program = 0;
    int cause = spawn(&given->command, &program);
    if (cause)
        return report(-cause);
    for (int fd = 0; fd < CHANNEL; fd++)
        close(fd);
    int status = NOT_ENDED;
    while (status == NOT_ENDED) {
        if (await_child(CHANNEL, NULL)) {
            end_all(program);
            return 0;
        }
        reap(program, &status);
    }
    return report(status);
}
