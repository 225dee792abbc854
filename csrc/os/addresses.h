/* This machine's network interfaces, and their IPv4 and IPv6 addresses. */
#ifndef FP_OS_ADDRESSES_H
#define FP_OS_ADDRESSES_H

#include <stdbool.h>

enum { FP_ADDRESS_TEXT = 46 };

struct fp_address {
    const char *interface;      /* lasts as long as the list */
    char text[FP_ADDRESS_TEXT]; /* empty in the entry for the interface itself */
    bool up;                    /* the interface is switched on, and has a carrier */
};

/* A list, or the rest of one. NULL is the empty list. */
struct fp_addresses;

struct fp_addresses *fp_addresses_open(void);
/* Gives the first entry of *rest, and moves that on. */
bool fp_addresses_next(const struct fp_addresses **rest, struct fp_address *address);
void fp_addresses_close(struct fp_addresses *list);

#endif
