/* For LD_PRELOAD, and as the Lua module `starve`: makes a process's allocations fail. */
#include <dlfcn.h>
#include <errno.h>
#include <lauxlib.h>
#include <lua.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): glibc's own names for its allocator */
void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */

static long spared, doomed, live;

static bool fails(void)
{
    if (doomed == 0 || spared-- > 0)
        return false;
    doomed--;
    errno = ENOMEM;
    return true;
}

static void *counted(void *block)
{
    live += block != NULL;
    return block;
}

/* libgpiod 1.6 loses a request's descriptor if it cannot allocate the two ints that hold it. */
static bool is_gpiod_1_handle(size_t size, const void *caller)
{
    Dl_info library;
    return doomed && size == 2 * sizeof(int) && dladdr(caller, &library) &&
           strstr(library.dli_fname, "libgpiod.so.2");
}

void *malloc(size_t size)
{
    bool exempt = is_gpiod_1_handle(size, __builtin_return_address(0));
    return !exempt && fails() ? NULL : counted(__libc_malloc(size));
}

void *calloc(size_t nmemb, size_t size)
{
    return fails() ? NULL : counted(__libc_calloc(nmemb, size));
}

/* Lua 5.1 takes it that a block can always shrink, as it can in glibc and musl. */
size_t malloc_usable_size(void *block);

void *realloc(void *ptr, size_t size)
{
    if (!ptr)
        return malloc(size);
    return size > malloc_usable_size(ptr) && fails() ? NULL : __libc_realloc(ptr, size);
}

void free(void *ptr)
{
    live -= ptr != NULL;
    __libc_free(ptr);
}

/*
 * starve(n, fn) calls fn with its nth allocation failing, and the next too, as Lua 5.4 tries twice.
 * It returns whether it came to that, and how many blocks were live before the call.
 */
static int starve(lua_State *L)
{
    long before = live;
    spared = (long)luaL_checkinteger(L, 1) - 1;
    doomed = 2;
    lua_pcall(L, 0, 0, 0);
    bool struck = doomed < 2;
    doomed = 0;
    lua_pushboolean(L, struck);
    lua_pushinteger(L, before);
    return 2;
}

int luaopen_starve(lua_State *L)
{
    lua_pushcfunction(L, starve);
    return 1;
}
