/* Writing a file whole or not at all. */
#ifndef FP_OS_REPLACE_H
#define FP_OS_REPLACE_H

#include <stdbool.h>
#include <stddef.h>

/* Writes `.NAME.new` and renames it. The caller holds the folder's lock, so any such file that is
 * there already was left by a writer that died. The owner, group and mode of the old file are kept
 * where that is allowed, but a private file is never open to anyone except its owner. */
bool fp_replace_file(int folder, const char *name, const char *bytes, size_t size, bool is_private);

#endif
