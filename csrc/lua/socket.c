/* Unix datagram sockets. A message arrives whole or not at all, so no client can stall an app. */
#include "lua/binding.h"

#include <errno.h>
#include <grp.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 8192, PATIENCE_S = 5 };

static bool name_socket(struct sockaddr_un *address, const char *path)
{
    *address = (struct sockaddr_un){.sun_family = AF_UNIX};
    errno = ENAMETOOLONG;
    if (strlen(path) >= sizeof address->sun_path)
        return false;
    memcpy(address->sun_path, path, strlen(path));
    return true;
}

static int socket_group_id(lua_State *L)
{
    const struct group *group = getgrnam(luaL_checkstring(L, 1));
    if (group)
        lua_pushnumber(L, (lua_Number)group->gr_gid);
    return group != NULL;
}

/* On Linux the file takes its mode from the socket, so it is never open to others. */
static int socket_listen(lua_State *L)
{
    struct sockaddr_un address;
    const char *path = luaL_checkstring(L, 1);
    bool shared = !lua_isnoneornil(L, 2);
    gid_t group = shared ? (gid_t)luaL_checknumber(L, 2) : 0;
    int *fd = fp_lua_descriptor_new(L);
    *fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    bool ready = *fd >= 0 && name_socket(&address, path) && fchmod(*fd, 0600) == 0 &&
                 bind(*fd, (struct sockaddr *)&address, sizeof address) == 0 &&
                 (!shared || (lchown(path, (uid_t)-1, group) == 0 && chmod(path, 0660) == 0));
    return ready ? 1 : fp_lua_descriptor_refuse(L, fd);
}

/* The socket takes a name of the kernel's choosing, for the answer. */
static int socket_connect(lua_State *L)
{
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    struct timeval patience = {.tv_sec = PATIENCE_S};
    const char *path = luaL_checkstring(L, 1);
    int *fd = fp_lua_descriptor_new(L);
    *fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    bool ready = *fd >= 0 && bind(*fd, (struct sockaddr *)&address, sizeof(sa_family_t)) == 0 &&
                 setsockopt(*fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) == 0 &&
                 name_socket(&address, path) &&
                 connect(*fd, (struct sockaddr *)&address, sizeof address) == 0;
    return ready ? 1 : fp_lua_descriptor_refuse(L, fd);
}

static int socket_send(lua_State *L)
{
    size_t length = 0;
    size_t peer_length = 0;
    struct sockaddr_un peer;
    const char *message = luaL_checklstring(L, 2, &length);
    const char *peer_bytes = luaL_optlstring(L, 3, "", &peer_length);
    luaL_argcheck(L, peer_length <= sizeof peer, 3, "no address");
    memcpy(&peer, peer_bytes, peer_length);
    if (sendto(fp_lua_descriptor_check(L, 1), message, length, MSG_NOSIGNAL,
               peer_length ? (struct sockaddr *)&peer : NULL, (socklen_t)peer_length) < 0)
        return fp_lua_refuse_errno(L);
    lua_pushboolean(L, true);
    return 1;
}

static int socket_receive(lua_State *L)
{
    char message[LONGEST_MESSAGE];
    struct sockaddr_un peer;
    socklen_t peer_length = sizeof peer;
    ssize_t got = recvfrom(fp_lua_descriptor_check(L, 1), message, sizeof message, MSG_DONTWAIT,
                           (struct sockaddr *)&peer, &peer_length);
    if (got < 0)
        return fp_lua_refuse_errno(L);
    lua_pushlstring(L, message, (size_t)got);
    lua_pushlstring(L, (const char *)&peer, peer_length < sizeof peer ? peer_length : sizeof peer);
    return 2;
}

void fp_lua_open_socket(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"group_id", socket_group_id}, {"listen", socket_listen},   {"connect", socket_connect},
        {"send", socket_send},         {"receive", socket_receive}, {0},
    };
    fp_lua_add(L, functions);
}
