#include "os/fork.h"

#include <unistd.h>

long fp_fork_identity(void)
{
    return (long)getpid();
}
