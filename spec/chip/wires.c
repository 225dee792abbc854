#include "wires.h"

#include "preload.h"

#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { WIRES = BOARD_CHIPS * BOARD_LINES, GROUND = -1, MOST_SWITCHES = 64 };

struct wire {
    enum wire_drive drive;
    int pull, edge_abi;
    bool high; /* as its last edge said */
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct wire wires[WIRES];
static int switches[MOST_SWITCHES][2], switch_count;
static bool has_switches;

static uint64_t now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * 1000000000 + (uint64_t)time.tv_nsec;
}

static void put(const char *file, const void *bytes, size_t size)
{
    int fd = board_open(file, O_RDWR | O_APPEND | O_NONBLOCK);
    if (fd < 0)
        return;
    ssize_t written = write(fd, bytes, size);
    (void)written; /* a full queue drops an edge, as the kernel's does */
    close(fd);
}

static void note(int wire, const char *what)
{
    char line[64];
    int length = snprintf(line, sizeof line, "%.6f %d %s\n", (double)now() / 1e9, wire, what);
    put("wires.log", line, (size_t)length);
}

/* Marks all that closed switches join to a wire. Returns whether ground is among it. */
static bool trace_net(int wire, bool net[WIRES])
{
    bool grounded = false;
    net[wire] = true;
    for (int pass = 0; pass < switch_count; pass++) {
        for (int i = 0; i < switch_count; i++) {
            int one = switches[i][0];
            int other = switches[i][1];
            if (other == GROUND)
                grounded = grounded || net[one];
            else if (net[one] || net[other])
                net[one] = net[other] = true;
        }
    }
    return grounded;
}

/* A wire that was given no pull-up has a pull-down, as on most of a Raspberry Pi's header. */
static bool level_of(int wire)
{
    bool net[WIRES] = {false};
    bool driven_low = trace_net(wire, net);
    bool driven_high = false;
    bool pulled_down = false;
    for (int i = 0; i < WIRES; i++) {
        if (!net[i])
            continue;
        driven_low = driven_low || wires[i].drive == WIRE_LOW;
        driven_high = driven_high || wires[i].drive == WIRE_HIGH;
        pulled_down = pulled_down || wires[i].pull != 1;
    }
    if (driven_low && driven_high)
        note(wire, "fight");
    return !driven_low && (driven_high || !pulled_down);
}

static void send_edge(int wire)
{
    char name[32];
    snprintf(name, sizeof name, "edges-%d-%d", wire / BOARD_LINES, wire % BOARD_LINES);
    uint32_t id = wires[wire].high ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE;
    struct gpioevent_data old = {now(), id};
    struct gpio_v2_line_event new = {now(), id, .offset = (uint32_t)(wire % BOARD_LINES)};
    if (wires[wire].edge_abi == 1)
        put(name, &old, sizeof old);
    else
        put(name, &new, sizeof new);
}

static void settle(void)
{
    for (int wire = 0; has_switches && wire < WIRES; wire++) {
        bool high = level_of(wire);
        bool changed = high != wires[wire].high;
        wires[wire].high = high;
        if (changed && wires[wire].edge_abi)
            send_edge(wire);
    }
}

static void load_switches(void)
{
    char text[MOST_SWITCHES * 8] = "";
    int fd = board_open("switches", O_RDONLY);
    has_switches = fd >= 0 && read(fd, text, sizeof text - 1) >= 0;
    close(fd);
    switch_count = 0;
    for (char *at = text; switch_count < MOST_SWITCHES && strpbrk(at, "0123456789");) {
        switches[switch_count][0] = (int)strtol(at, &at, 10);
        switches[switch_count++][1] = (int)strtol(at, &at, 10);
    }
}

int wires_switch(void *lua)
{
    (void)lua;
    pthread_mutex_lock(&lock);
    load_switches();
    settle();
    pthread_mutex_unlock(&lock);
    return 0;
}

void wire_take(int wire, int pull, int edge_abi)
{
    pthread_mutex_lock(&lock);
    load_switches();
    wires[wire] = (struct wire){.pull = pull};
    settle();
    wires[wire].edge_abi = edge_abi;
    pthread_mutex_unlock(&lock);
}

/* With no switches it takes no lock, and so can serve a signal handler. */
void wire_drive(int wire, enum wire_drive drive)
{
    static const char *const names[] = {"free", "low", "high"};
    note(wire, names[drive]);
    if (!has_switches)
        return;
    pthread_mutex_lock(&lock);
    wires[wire].drive = drive;
    settle();
    pthread_mutex_unlock(&lock);
}

bool wire_read(int wire, bool alone)
{
    if (!has_switches)
        return alone;
    note(wire, "read");
    pthread_mutex_lock(&lock);
    bool high = level_of(wire);
    pthread_mutex_unlock(&lock);
    return high;
}
