/* What a file is and whose, and locks. A symbolic link is followed only where it says so. */
#ifndef FP_OS_FILE_H
#define FP_OS_FILE_H

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>

struct fp_file_status {
    bool regular, folder, socket;
    bool mine, others_write;
    uint64_t written_ms;
};

bool fp_file_stat(const char *path, struct fp_file_status *status);
/* Makes the file if need be, for its owner alone, and waits for the lock. Closing unlocks it. */
int fp_file_lock(const char *path);
/* The absolute path of a file that exists, with no links or dots in it. */
bool fp_file_resolve(const char *path, char resolved[PATH_MAX]);
/* Where a path leads once it names no link. The file need not exist. */
bool fp_file_follow(const char *path, char target[PATH_MAX]);

#endif
