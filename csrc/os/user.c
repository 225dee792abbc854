#include "os/user.h"

#include <grp.h>
#include <unistd.h>

uint32_t fp_user_id(void)
{
    return geteuid();
}

bool fp_group_find(const char *name, uint32_t *id)
{
    const struct group *group = getgrnam(name);
    if (!group)
        return false;
    *id = group->gr_gid;
    return true;
}
