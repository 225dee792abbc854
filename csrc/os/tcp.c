#include "os/tcp.h"

#include "os/descriptor.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

/* Left alone, the kernel would keep megabytes for a peer that never reads. */
enum { SEND_BUFFER_SIZE = 16384 };

static bool set_option(int fd, int level, int name, int value)
{
    return setsockopt(fd, level, name, &value, sizeof value) == 0;
}

/* Connections inherit these options. */
static int listen_at(const struct sockaddr *address, socklen_t size)
{
    int fd = socket(address->sa_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    bool ready = fd >= 0 && set_option(fd, SOL_SOCKET, SO_REUSEADDR, 1) &&
                 set_option(fd, SOL_SOCKET, SO_KEEPALIVE, 1) &&
                 set_option(fd, SOL_SOCKET, SO_SNDBUF, SEND_BUFFER_SIZE) &&
                 set_option(fd, IPPROTO_TCP, TCP_NODELAY, 1) && bind(fd, address, size) == 0 &&
                 listen(fd, SOMAXCONN) == 0;
    return ready ? fd : fp_descriptor_close(fd);
}

int fp_tcp_listen(const char *address, uint16_t port)
{
    struct sockaddr_in four = {.sin_family = AF_INET, .sin_port = htons(port)};
    struct sockaddr_in6 six = {.sin6_family = AF_INET6, .sin6_port = htons(port)};
    if (inet_pton(AF_INET, address, &four.sin_addr) == 1)
        return listen_at((struct sockaddr *)&four, sizeof four);
    if (inet_pton(AF_INET6, address, &six.sin6_addr) == 1)
        return listen_at((struct sockaddr *)&six, sizeof six);
    errno = EADDRNOTAVAIL;
    return -1;
}

int fp_tcp_accept(int listener)
{
    return accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
}

ssize_t fp_tcp_send(int fd, const char *bytes, size_t length)
{
    ssize_t count = send(fd, bytes, length, MSG_NOSIGNAL | MSG_DONTWAIT);
    return count < 0 && errno == EAGAIN ? 0 : count;
}
