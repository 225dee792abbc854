/* Read before the test board, which defines these names as glibc declares them. */
#define ioctl musl_ioctl
#include <sys/ioctl.h>
#undef ioctl

#include <fcntl.h>
#include <sys/stat.h>
#undef open64
#undef lstat64
