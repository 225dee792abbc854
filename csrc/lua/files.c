/* What Lua's io and os lack: folders, owners and locks. */
#include "lua/binding.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static void release_folder(void *folder)
{
    closedir(folder);
}

static int files_list(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    struct fp_lua_box *box = fp_lua_box_new(L, release_folder);
    box->content = opendir(path);
    lua_newtable(L);
    for (struct dirent *entry; box->content && (entry = readdir(box->content));) {
        if (entry->d_name[0] == '.')
            continue;
        lua_pushstring(L, entry->d_name);
        fp_lua_append(L);
    }
    fp_lua_box_empty(box);
    return 1;
}

static int files_stat(lua_State *L)
{
    struct stat status;
    if (lstat(luaL_checkstring(L, 1), &status) < 0)
        return fp_lua_refuse_errno(L);
    lua_newtable(L);
    fp_lua_set_bool(L, "folder", S_ISDIR(status.st_mode));
    fp_lua_set_bool(L, "socket", S_ISSOCK(status.st_mode));
    fp_lua_set_bool(L, "mine", status.st_uid == geteuid());
    fp_lua_set_bool(L, "others_write", status.st_mode & (S_IWGRP | S_IWOTH));
    return 1;
}

/* Others may pass through it, to a socket that their group can use. */
static int files_make_folder(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    if (mkdir(path, 0700) == 0 ? chmod(path, 0711) < 0 : errno != EEXIST)
        return fp_lua_refuse_errno(L);
    lua_pushboolean(L, true);
    return 1;
}

/* Makes the file if need be, for its owner alone. Closing the result unlocks it. */
static int files_lock(lua_State *L)
{
    const char *path = luaL_checkstring(L, 1);
    int *fd = fp_lua_descriptor_new(L);
    *fd = open(path, O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0600);
    return *fd < 0 || flock(*fd, LOCK_EX) < 0 ? fp_lua_descriptor_refuse(L, fd) : 1;
}

static int files_user_id(lua_State *L)
{
    lua_pushnumber(L, (lua_Number)geteuid());
    return 1;
}

void fp_lua_open_files(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"list", files_list}, {"stat", files_stat},       {"make_folder", files_make_folder},
        {"lock", files_lock}, {"user_id", files_user_id}, {0},
    };
    fp_lua_add(L, functions);
}
