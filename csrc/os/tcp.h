/* A TCP server's sockets. No call blocks. */
#ifndef FP_OS_TCP_H
#define FP_OS_TCP_H

#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

/* The address is IPv4 or IPv6, in figures. */
int fp_tcp_listen(const char *address, uint16_t port);
int fp_tcp_accept(int listener);
/* Returns how many bytes were taken, which may be none. */
ssize_t fp_tcp_send(int fd, const char *bytes, size_t length);

#endif
