#include "os/folder.h"

#include <dirent.h>
#include <errno.h>
#include <stddef.h>
#include <sys/stat.h>

/* Others may need to reach a socket in it that their group can use. */
bool fp_folder_make(const char *path)
{
    if (mkdir(path, 0700) < 0)
        return errno == EEXIST;
    return chmod(path, 0711) == 0;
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
