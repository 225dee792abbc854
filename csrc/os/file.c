#include "os/file.h"

#include "os/descriptor.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

bool fp_file_stat(const char *path, struct fp_file_status *status)
{
    struct stat found;
    if (lstat(path, &found) < 0)
        return false;
    *status = (struct fp_file_status){
        .folder = S_ISDIR(found.st_mode),
        .socket = S_ISSOCK(found.st_mode),
        .mine = found.st_uid == geteuid(),
        .others_write = found.st_mode & (S_IWGRP | S_IWOTH),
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
