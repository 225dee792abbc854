/* The user that the process runs as, and groups. */
#ifndef FP_OS_USER_H
#define FP_OS_USER_H

#include <stdbool.h>
#include <stdint.h>

uint32_t fp_user_id(void);
bool fp_group_find(const char *name, uint32_t *id);

#endif
