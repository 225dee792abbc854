/* Folders: making one, and the names in one. */
#ifndef FP_OS_FOLDER_H
#define FP_OS_FOLDER_H

#include <stdbool.h>

struct fp_folder;

/* One that exists is left as it is. Others may pass through a new one, but not list it. */
bool fp_folder_make(const char *path);
struct fp_folder *fp_folder_open(const char *path);
/* Skips names that begin with a dot, and gives NULL at the end. A name lasts until the next call.
 */
const char *fp_folder_next(struct fp_folder *folder);
void fp_folder_close(struct fp_folder *folder);

#endif
