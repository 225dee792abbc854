/* What an event loop needs: clocks, one descriptor for many, and a sleep that signals can end. */
#include "lua/binding.h"

#include "port/clock.h"

#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <time.h>

enum { LONGEST_WAIT_S = 1000000 };

static const int stop_signals[] = {SIGINT, SIGTERM};
/* The core's only global: a signal handler can reach nothing else. */
static volatile sig_atomic_t stop_asked;

static int loop_now(lua_State *L)
{
    lua_pushnumber(L, (lua_Number)fp_clock_now() / 1e9);
    return 1;
}

static int loop_wall_clock(lua_State *L)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    lua_pushnumber(L, (lua_Number)now.tv_sec + (lua_Number)now.tv_nsec / 1e9);
    return 1;
}

static int poller_new(lua_State *L)
{
    int *fd = fp_lua_descriptor_new(L);
    *fd = epoll_create1(EPOLL_CLOEXEC);
    return *fd < 0 ? fp_lua_refuse_errno(L) : 1;
}

static int always_ready(lua_State *L)
{
    int *fd = fp_lua_descriptor_new(L);
    *fd = eventfd(1, EFD_CLOEXEC);
    return *fd < 0 ? fp_lua_refuse_errno(L) : 1;
}

static int poller_watch(lua_State *L)
{
    struct epoll_event event = {EPOLLIN, {.fd = fp_lua_check_int(L, 2, "fd", 0, INT_MAX)}};
    int change = fp_lua_check_bool(L, 3) ? EPOLL_CTL_ADD : EPOLL_CTL_DEL;
    if (epoll_ctl(fp_lua_descriptor_check(L, 1), change, event.data.fd, &event) < 0)
        return fp_lua_refuse_errno(L);
    lua_pushboolean(L, true);
    return 1;
}

static int poller_ready(lua_State *L)
{
    struct epoll_event events[16];
    int count = epoll_wait(fp_lua_descriptor_check(L, 1), events, FP_COUNT(events), 0);
    for (int i = 0; i < count; i++)
        lua_pushinteger(L, events[i].data.fd);
    return count < 0 ? 0 : count;
}

static void note_stop(int number)
{
    (void)number;
    stop_asked = 1;
}

static void restore_handlers(void *content)
{
    struct sigaction *before = content;
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaction(stop_signals[i], &before[i], NULL);
    stop_asked = 0;
    free(before);
}

static int catch_stop_signals(lua_State *L)
{
    struct sigaction action = {.sa_handler = note_stop, .sa_flags = SA_RESTART};
    struct fp_lua_box *box = fp_lua_box_new(L, restore_handlers);
    struct sigaction *before = box->content = calloc(FP_COUNT(stop_signals), sizeof *before);
    if (!before)
        return luaL_error(L, "not enough memory");
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaction(stop_signals[i], &action, &before[i]);
    return 1;
}

static struct timespec check_duration(lua_State *L, int arg)
{
    lua_Number seconds = luaL_checknumber(L, arg);
    luaL_argcheck(L, seconds >= 0, arg, "seconds must be 0 or more");
    seconds = seconds < LONGEST_WAIT_S ? seconds : LONGEST_WAIT_S;
    time_t whole = (time_t)seconds;
    return (struct timespec){.tv_sec = whole,
                             .tv_nsec = (long)((seconds - (lua_Number)whole) * 1e9)};
}

/* The signals are blocked from the test until the sleep, so that none falls between the two. */
static int loop_wait(lua_State *L)
{
    struct timespec duration = check_duration(L, 1);
    struct pollfd fd = {.fd = fp_lua_opt_int(L, 2, "fd", 0, INT_MAX, -1), .events = POLLIN};
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    for (size_t i = 0; i < FP_COUNT(stop_signals); i++)
        sigaddset(&stops, stop_signals[i]);
    pthread_sigmask(SIG_BLOCK, &stops, &before);
    int ready = stop_asked ? 0 : ppoll(&fd, 1, &duration, &before);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    lua_pushstring(L, stop_asked ? "stop" : ready > 0 ? "ready" : "nothing");
    return 1;
}

void fp_lua_open_loop(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"now", loop_now},
        {"wall_clock", loop_wall_clock},
        {"poller", poller_new},
        {"watch", poller_watch},
        {"ready", poller_ready},
        {"catch_stop_signals", catch_stop_signals},
        {"wait", loop_wait},
        {"always_ready", always_ready},
        {0},
    };
    fp_lua_add(L, functions);
}
