/* The IPv4 and IPv6 addresses of this machine's network interfaces. */
#ifndef FP_OS_ADDRESSES_H
#define FP_OS_ADDRESSES_H

#include <stdbool.h>

enum { FP_ADDRESS_TEXT = 46 };

struct fp_address {
    const char *interface; /* lasts as long as the list */
    char text[FP_ADDRESS_TEXT];
};

/* A list, or the rest of one. NULL is the empty list. */
struct fp_addresses;

struct fp_addresses *fp_addresses_open(void);
/* Gives the first address of *rest, and moves that on. */
bool fp_addresses_next(const struct fp_addresses **rest, struct fp_address *address);
void fp_addresses_close(struct fp_addresses *list);

#endif
