/* Preloaded beside the library. It leads a dlopen of the system's OpenGL by its path to fixedgl, and names any other
 * OpenGL that is loaded all the same. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* dlopen searches its caller's RPATH, and knows the caller by the return address. gcc needs -O2 to keep that. */
#if defined(__has_attribute)
#if __has_attribute(musttail)
#define TAIL_CALL __attribute__((musttail))
#endif
#endif
#ifndef TAIL_CALL
#define TAIL_CALL
#endif

/* A file with no version in its name is some program's own, such as the libEGL.so of Chromium. */
static const char *const REPLACED[] = {"libGL.so.*", "libGLX.so.*", "libEGL.so.*", "libOpenGL.so.*", "libOSMesa.so.*", NULL};
/* The drivers that libglvnd loads, and the renamed copies in wheels. */
static const char *const OTHERS[] = {"libGLX_*.so*", "libEGL_*.so*", "libGL-*.so*", "libEGL-*.so*", "libOSMesa-*.so*", NULL};

static int is_named(const char *path, const char *const *patterns) {
    const char *slash = strrchr(path, '/');
    for (; *patterns; patterns++)
        if (fnmatch(*patterns, slash ? slash + 1 : path, 0) == 0) return 1;
    return 0;
}

/* Inlined, its buffer would prevent the tail call. */
__attribute__((noinline)) static const char *redirected(const char *path) {
    static char has_told;
    char real[PATH_MAX];
    /* Every name is the one library, and is loaded already. */
    if (strchr(path, '/') && realpath(path, real) && is_named(real, REPLACED)) return "libGL.so.1";
    if (is_named(path, OTHERS) && !__atomic_test_and_set(&has_told, __ATOMIC_RELAXED))
        fprintf(stderr, "fixedgl: the program loads another OpenGL, %s. What it draws with that does not use fixedgl.\n", path);
    return path;
}

void *dlopen(const char *path, int flags) {
    void *(*next)(const char *, int) = (void *(*)(const char *, int))dlsym(RTLD_NEXT, "dlopen");
    TAIL_CALL return next(path ? redirected(path) : path, flags);
}
