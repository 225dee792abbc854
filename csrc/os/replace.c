#include "os/replace.h"

#include "os/descriptor.h"
#include "os/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

static bool write_all(int fd, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(fd, bytes, size);
        if (written < 0 && errno == EINTR)
            continue;
        if (written < 0)
            return false;
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

/* Only root can give a file away, and FAT has neither owners nor modes. Neither stops a write. */
static void inherit(int fd, const struct stat *old, bool is_private)
{
    mode_t mode = old->st_mode & (is_private ? 0700 : 0777);
    bool keeps_group =
        fchown(fd, old->st_uid, old->st_gid) == 0 || fchown(fd, (uid_t)-1, old->st_gid) == 0;
    /* The writer's own group gets no more than everyone had. */
    if (!keeps_group)
        mode = (mode & 0707) | (mode & 07) << 3;
    (void)fchmod(fd, mode);
}

static bool fill_and_close(int fd, const char *bytes, size_t size)
{
    if (write_all(fd, bytes, size) && fsync(fd) == 0)
        return close(fd) == 0;
    fp_descriptor_close(fd);
    return false;
}

bool fp_replace_file(int folder, const char *name, const char *bytes, size_t size, bool is_private)
{
    struct stat old;
    bool exists = fstatat(folder, name, &old, 0) == 0;
    if (!exists && errno != ENOENT)
        return false;
    /* A rename would not ask whether the file is read-only. */
    if (exists && faccessat(folder, name, W_OK, AT_EACCESS) < 0)
        return false;

    char draft[NAME_MAX + 1];
    (void)snprintf(draft, sizeof draft, ".%.240s.new", name);
    unlinkat(folder, draft, 0);
    mode_t first_mode = exists || is_private ? 0600 : 0644;
    int fd = openat(folder, draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, first_mode);
    if (fd < 0)
        return false;
    if (exists)
        inherit(fd, &old, is_private);
    if (fill_and_close(fd, bytes, size) && renameat(folder, draft, folder, name) == 0)
        return fp_folder_sync(folder);

    int cause = errno;
    unlinkat(folder, draft, 0);
    errno = cause;
    return false;
}
