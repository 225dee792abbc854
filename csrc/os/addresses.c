#include "os/addresses.h"

#include <arpa/inet.h>
#include <ifaddrs.h>
#include <net/if.h>
#include <stddef.h>

_Static_assert(FP_ADDRESS_TEXT >= INET6_ADDRSTRLEN, "any address fits");

struct fp_addresses *fp_addresses_open(void)
{
    struct ifaddrs *list = NULL;
    return getifaddrs(&list) == 0 ? (struct fp_addresses *)list : NULL;
}

static const void *ip_address_in(const struct sockaddr *any)
{
    if (any && any->sa_family == AF_INET)
        return &((const struct sockaddr_in *)any)->sin_addr;
    if (any && any->sa_family == AF_INET6)
        return &((const struct sockaddr_in6 *)any)->sin6_addr;
    return NULL;
}

bool fp_addresses_next(const struct fp_addresses **rest, struct fp_address *address)
{
    const struct ifaddrs *at = (const struct ifaddrs *)*rest;
    if (!at)
        return false;
    *address = (struct fp_address){
        .interface = at->ifa_name,
        .up = (at->ifa_flags & IFF_UP) && (at->ifa_flags & IFF_RUNNING),
    };
    const void *ip = ip_address_in(at->ifa_addr);
    if (ip)
        inet_ntop(at->ifa_addr->sa_family, ip, address->text, sizeof address->text);
    *rest = (const struct fp_addresses *)at->ifa_next;
    return true;
}

void fp_addresses_close(struct fp_addresses *list)
{
    freeifaddrs((struct ifaddrs *)list);
}
