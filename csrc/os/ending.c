#include "os/ending.h"

#include "base/error.h"

#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGILL,  SIGTRAP, SIGABRT,
                                    SIGBUS,  SIGFPE,  SIGUSR1, SIGSEGV, SIGUSR2, SIGPIPE,
                                    SIGALRM, SIGTERM, SIGXCPU, SIGXFSZ, SIGSYS,  SIGVTALRM};

/* A signal handler can reach only globals. The lock is for programs with a Lua in each thread. */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct fp_duty *duties;
static unsigned guards;
static struct sigaction programs_interrupt;

void fp_ending_add(struct fp_duty *duty)
{
    pthread_mutex_lock(&lock);
    duty->next = duties;
    __atomic_signal_fence(__ATOMIC_SEQ_CST);
    duties = duty;
    pthread_mutex_unlock(&lock);
}

void fp_ending_remove(struct fp_duty *duty)
{
    pthread_mutex_lock(&lock);
    struct fp_duty **link = &duties;
    while (*link && *link != duty)
        link = &(*link)->next;
    if (*link)
        *link = duty->next;
    pthread_mutex_unlock(&lock);
}

/* os.exit closes no Lua state unless it is asked to, so no finalizer can do this. */
__attribute__((destructor)) static void run_duties(void)
{
    for (const struct fp_duty *duty = duties; duty; duty = duty->next)
        duty->run(duty->context);
}

void fp_ending_swap_handler(int number, void (*from)(int), void (*to)(int))
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) < 0 || action.sa_handler != from)
        return;
    action = (struct sigaction){.sa_handler = to, .sa_flags = SA_RESTART};
    sigaction(number, &action, NULL);
}

void fp_ending_raise_plainly(int number)
{
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigaction(number, &(struct sigaction){.sa_handler = SIG_DFL}, NULL);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
}

_Noreturn void fp_ending_die(int number)
{
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    run_duties();
    fp_ending_raise_plainly(number);
    /* No signal kills a container's first process. */
    _exit(128 + number);
}

/* The lua command's handler removes itself, so that a second Ctrl-C kills. That one is ours. */
static void relay_interrupt(int number)
{
    int cause = errno;
    programs_interrupt.sa_handler(number);
    fp_ending_swap_handler(number, SIG_DFL, fp_ending_die);
    errno = cause;
}

static void start_relay(void)
{
    struct sigaction action;
    sigaction(SIGINT, NULL, &action);
    void (*handler)(int) = action.sa_handler;
    if (action.sa_flags & SA_SIGINFO || handler == SIG_IGN || handler == fp_ending_die ||
        handler == relay_interrupt)
        return;
    programs_interrupt = action;
    action.sa_handler = relay_interrupt;
    sigaction(SIGINT, &action, NULL);
}

static void end_relay(void)
{
    struct sigaction action;
    sigaction(SIGINT, NULL, &action);
    if (action.sa_handler == relay_interrupt)
        sigaction(SIGINT, &programs_interrupt, NULL);
}

void fp_ending_guard(bool guarding)
{
    pthread_mutex_lock(&lock);
    guards = guarding ? guards + 1 : guards - 1;
    for (size_t i = 0; i < FP_COUNT(fatal_signals); i++) {
        if (guards)
            fp_ending_swap_handler(fatal_signals[i], SIG_DFL, fp_ending_die);
        else
            fp_ending_swap_handler(fatal_signals[i], fp_ending_die, SIG_DFL);
    }
    if (guarding && guards == 1)
        start_relay();
    if (!guards)
        end_relay();
    pthread_mutex_unlock(&lock);
}
