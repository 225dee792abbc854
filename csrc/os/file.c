#include "os/file.h"

#include "os/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40 };

bool fp_file_stat(const char *path, struct fp_file_status *status)
{
    struct stat found;
    if (lstat(path, &found) < 0)
        return false;
    *status = (struct fp_file_status){
        .regular = S_ISREG(found.st_mode),
        .folder = S_ISDIR(found.st_mode),
        .socket = S_ISSOCK(found.st_mode),
        .mine = found.st_uid == geteuid(),
        .others_write = found.st_mode & (S_IWGRP | S_IWOTH),
        .written_ms =
            (uint64_t)found.st_mtim.tv_sec * 1000 + (uint64_t)found.st_mtim.tv_nsec / 1000000,
    };
    return true;
}

int fp_file_lock(const char *path)
{
    int fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    if (fd < 0 || flock(fd, LOCK_EX) < 0)
        return fp_descriptor_close(fd);
    return fd;
}

bool fp_file_resolve(const char *path, char resolved[PATH_MAX])
{
    return realpath(path, resolved) != NULL;
}

static bool put_at(char path[PATH_MAX], size_t at, const char *rest, size_t length)
{
    if (at + length >= PATH_MAX) {
        errno = ENAMETOOLONG;
        return false;
    }
    memcpy(path + at, rest, length);
    path[at + length] = '\0';
    return true;
}

bool fp_file_follow(const char *path, char target[PATH_MAX])
{
    if (!put_at(target, 0, path, strlen(path)))
        return false;
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX];
        ssize_t length = readlink(target, link, sizeof link);
        if (length < 0)
            return errno == EINVAL || errno == ENOENT;
        const char *slash = strrchr(target, '/');
        size_t kept = slash && link[0] != '/' ? (size_t)(slash - target) + 1 : 0;
        if (!put_at(target, kept, link, (size_t)length))
            return false;
    }
    errno = ELOOP;
    return false;
}
