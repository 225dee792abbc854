/* The Lua module `fork`, which is that one function. fork_spec.lua builds it. */
#include <glob.h>
#include <lua.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static int count_threads_awake(void)
{
    glob_t found = {0};
    int awake = 0;
    glob("/proc/self/task/*/stat", 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        char line[128] = "";
        FILE *file = fopen(found.gl_pathv[i], "r");
        if (!file)
            continue;
        if (fgets(line, sizeof line, file) && !strstr(line, ") S "))
            awake++;
        fclose(file);
    }
    globfree(&found);
    return awake;
}

static int call_fork(lua_State *L)
{
    /* A thread that is still starting holds a lock in ASan's allocator, and the child would too. */
    while (count_threads_awake() > 1)
        usleep(1000);
    lua_pushinteger(L, fork());
    return 1;
}

int luaopen_fork(lua_State *L)
{
    lua_pushcfunction(L, call_fork);
    return 1;
}
