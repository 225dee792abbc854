#include "os/folder.h"

#include "os/descriptor.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stddef.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum { AS_FOLDER = O_RDONLY | O_DIRECTORY | O_CLOEXEC };

/* Others may need to reach a socket in it that their group can use. */
bool fp_folder_make(const char *path)
{
    if (mkdir(path, 0700) < 0)
        return errno == EEXIST;
    return chmod(path, 0711) == 0;
}

bool fp_folder_make_lasting(const char *path)
{
    if (mkdir(path, 0755) < 0)
        return errno == EEXIST;
    int made = open(path, AS_FOLDER);
    int parent = made < 0 ? -1 : openat(made, "..", AS_FOLDER);
    bool synced = parent >= 0 && fp_folder_sync(parent);
    fp_descriptor_close(parent);
    fp_descriptor_close(made);
    return synced;
}

int fp_folder_try_lock(const char *path)
{
    int fd = open(path, AS_FOLDER);
    if (fd < 0 || flock(fd, LOCK_EX | LOCK_NB) < 0)
        return fp_descriptor_close(fd);
    return fd;
}

/* Some file systems cannot do it, and say so with EINVAL. */
bool fp_folder_sync(int folder)
{
    return fsync(folder) == 0 || errno == EINVAL;
}

struct fp_folder *fp_folder_open(const char *path)
{
    return (struct fp_folder *)opendir(path);
}

const char *fp_folder_next(struct fp_folder *folder)
{
    for (const struct dirent *entry; (entry = readdir((DIR *)folder));)
        if (entry->d_name[0] != '.')
            return entry->d_name;
    return NULL;
}

void fp_folder_close(struct fp_folder *folder)
{
    closedir((DIR *)folder);
}
