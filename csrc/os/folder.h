/* Folders: making one, locking one, and the names in one. */
#ifndef FP_OS_FOLDER_H
#define FP_OS_FOLDER_H

#include <stdbool.h>

struct fp_folder;

/* One that exists is left as it is. Others may pass through a new one, but not list it. */
bool fp_folder_make(const char *path);
/* Makes a folder that anyone may read, as far as the umask allows, and sees it onto the disk. */
bool fp_folder_make_lasting(const char *path);
/* Opens a folder and locks it, until it is closed. EWOULDBLOCK means that another holds it. */
int fp_folder_try_lock(const char *path);
/* Sees the names in an open folder onto the disk. */
bool fp_folder_sync(int folder);
struct fp_folder *fp_folder_open(const char *path);
/* Skips names that begin with a dot, and gives NULL at the end. A name lasts until the next call.
 */
const char *fp_folder_next(struct fp_folder *folder);
void fp_folder_close(struct fp_folder *folder);

#endif
