#include "os/proc.h"

#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

/* The kernel's linux_dirent64. The libc's opendir would allocate. */
struct entry {
    uint64_t inode;
    int64_t offset;
    unsigned short size;
    unsigned char type;
    char name[];
};

struct listing {
    int fd;
    long size, at;
    _Alignas(struct entry) char bytes[2048];
};

/* The next name that is a number, or NULL. */
static const char *next_number(struct listing *listing)
{
    for (;;) {
        if (listing->at >= listing->size) {
            listing->at = 0;
            listing->size =
                syscall(SYS_getdents64, listing->fd, listing->bytes, sizeof listing->bytes);
        }
        if (listing->size <= 0)
            return NULL;
        const struct entry *entry = (const void *)(listing->bytes + listing->at);
        listing->at += entry->size;
        if (entry->name[0] >= '0' && entry->name[0] <= '9')
            return entry->name;
    }
}

static bool close_listed_from(int first)
{
    struct listing listing = {.fd = open("/proc/self/fd", O_RDONLY | O_DIRECTORY)};
    if (listing.fd < 0)
        return false;
    for (const char *name = next_number(&listing); name; name = next_number(&listing)) {
        int fd = (int)strtol(name, NULL, 10);
        if (fd >= first && fd != listing.fd)
            close(fd);
    }
    close(listing.fd);
    return true;
}

void fp_proc_close_from(int first)
{
#ifdef SYS_close_range /* Linux 5.9 */
    if (syscall(SYS_close_range, first, ~0U, 0) == 0)
        return;
#endif
    if (close_listed_from(first))
        return;
    for (long fd = sysconf(_SC_OPEN_MAX) - 1; fd >= first; fd--)
        close((int)fd);
}

static pid_t parent_of(int proc, const char *pid)
{
    char path[32];
    char text[256] = {0};
    if (strlen(pid) + sizeof "/stat" > sizeof path)
        return 0;
    memcpy(stpcpy(path, pid), "/stat", sizeof "/stat");
    int fd = openat(proc, path, O_RDONLY);
    if (fd < 0)
        return 0;
    ssize_t size = read(fd, text, sizeof text - 1);
    close(fd);
    /* It reads "PID (NAME) S PARENT", and the name may hold anything. */
    const char *name_end = size > 0 ? strrchr(text, ')') : NULL;
    return name_end ? (pid_t)strtol(name_end + strlen(") S"), NULL, 10) : 0;
}

void fp_proc_signal_strays(pid_t group, int number)
{
    struct listing listing = {.fd = open("/proc", O_RDONLY | O_DIRECTORY)};
    if (listing.fd < 0)
        return;
    for (const char *name = next_number(&listing); name; name = next_number(&listing)) {
        pid_t pid = (pid_t)strtol(name, NULL, 10);
        if (parent_of(listing.fd, name) != getpid() || getpgid(pid) == group)
            continue;
        kill(getpgid(pid) == pid ? -pid : pid, number);
    }
    close(listing.fd);
}
