/* Loading the library into a program that links none of OpenGL, Xlib and libm. */
#include <GL/osmesa.h>
#include "cases.h"
#include <dlfcn.h>

/* The builds of underlinked.c are in a folder beside the program. */
static void *load(const char *name) {
    char path[100];
    snprintf(path, sizeof path, "$ORIGIN/../underlinked/%s.so", name);
    void *library = dlopen(path, RTLD_NOW);
    if (!library) fprintf(stderr, "%s\n", dlerror());
    CHECK(library && *(void **)dlsym(library, "borrowed_function"));
    return library;
}

static void libglx_brings_in_xlib(void) {
    CHECK(!dlopen("libX11.so.6", RTLD_NOW | RTLD_NOLOAD));
    void *(*open_display)(const char *) = *(void **)dlsym(load("GLX-XOpenDisplay"), "borrowed_function");
    CHECK(open_display(NULL));
}

static void libgl_brings_in_xlib_and_xcb(void) {
    load("GL-XOpenDisplay");
    load("GL-xcb_connect");
}

static void libosmesa_brings_in_libm(void) { load("OSMesa-cbrt"); }

static void xlib_is_brought_in_when_both_are_loaded_already(void) {
    CHECK(dlopen("libX11.so.6", RTLD_NOW) && dlopen("libGLX.so.0", RTLD_NOW));
    CHECK(!dlclose(load("GLX-XOpenDisplay")));
    load("GLX-XOpenDisplay");
}

CASES(CASE(libglx_brings_in_xlib), CASE(libgl_brings_in_xlib_and_xcb), CASE(libosmesa_brings_in_libm),
      CASE(xlib_is_brought_in_when_both_are_loaded_already))
