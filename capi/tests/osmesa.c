/* OSMesa's formats, layouts and lifetimes, and the library's edges. */
#define GL_GLEXT_PROTOTYPES
#include "check.h"
#include <GL/osmesa.h>
#include <pthread.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BIG = 512 };
static GLuint big[BIG * BIG];

/* Clears to (1, 0.6, 0.2, 0.4), with a white bottom row. */
static void draw(int height) {
    glClearColor(1, 0.6f, 0.2f, 0.4f);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glRectf(-1, -1, 1, 2.0f / height - 1);
    glFinish();
}

static void formats(void) {
    static const struct {
        GLenum format, type;
        size_t size;
        GLubyte bytes[8];
    } table[] = {
        {OSMESA_RGBA, GL_UNSIGNED_BYTE, 4, {255, 153, 51, 102}},
        {OSMESA_BGRA, GL_UNSIGNED_BYTE, 4, {51, 153, 255, 102}},
        {OSMESA_ARGB, GL_UNSIGNED_BYTE, 4, {102, 255, 153, 51}},
        {OSMESA_RGB, GL_UNSIGNED_BYTE, 3, {255, 153, 51}},
        {OSMESA_BGR, GL_UNSIGNED_BYTE, 3, {51, 153, 255}},
        {OSMESA_RGB_565, GL_UNSIGNED_SHORT_5_6_5, 2, {0xc6, 0xfc}},
        {OSMESA_RGBA, GL_UNSIGNED_SHORT, 8, {255, 255, 153, 153, 51, 51, 102, 102}},
    };
    for (size_t i = 0; i < sizeof table / sizeof *table; i++)
        for (int y_up = 0; y_up < 2; y_up++) {
            /* 3x2 pixels in rows of 5, with no padding after the last row. */
            size_t size = table[i].size;
            GLubyte *pixels = calloc(8, size);
            OSMesaContext context = OSMesaCreateContext(table[i].format, NULL);
            CHECK(OSMesaMakeCurrent(context, pixels, table[i].type, 3, 2));
            OSMesaPixelStore(OSMESA_ROW_LENGTH, 5);
            OSMesaPixelStore(OSMESA_Y_UP, y_up);
            draw(2);
            CHECK(!memcmp(pixels + (y_up ? 7 : 2) * size, table[i].bytes, size));
            CHECK(pixels[(y_up ? 0 : 5) * size + 1] == 255 && pixels[3 * size] == 0);

            GLint width, height, format, bytes;
            void *buffer;
            CHECK(OSMesaGetColorBuffer(context, &width, &height, &format, &buffer));
            CHECK(width == 3 && height == 2 && format == (GLint)table[i].format && buffer == pixels);
            CHECK(OSMesaGetDepthBuffer(context, &width, &height, &bytes, &buffer) && bytes == 4);
            CHECK(((GLuint *)buffer)[y_up ? 0 : 3] == 0x800000 && ((GLuint *)buffer)[y_up ? 3 : 0] == 0xffffff);
            OSMesaGetIntegerv(OSMESA_ROW_LENGTH, &width);
            CHECK(width == 5 && OSMesaGetCurrentContext() == context);
            OSMesaDestroyContext(context);
            CHECK(!OSMesaGetCurrentContext());
            free(pixels);
        }
}

static void refusals(void) {
    glBegin(GL_POINTS);
    CHECK(glGetError() == GL_NO_ERROR && !glGetString(GL_VERSION));
    CHECK(!OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL));
    CHECK(!OSMesaCreateContextAttribs((int[]){OSMESA_PROFILE, OSMESA_CORE_PROFILE, 0}, NULL));
    CHECK(!OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MAJOR_VERSION, 2, 0}, NULL));
    OSMesaContext context = OSMesaCreateContextAttribs((int[]){OSMESA_CONTEXT_MINOR_VERSION, 5, 0}, NULL);
    CHECK(!OSMesaMakeCurrent(context, big, GL_UNSIGNED_BYTE, 0, 1) && !OSMesaMakeCurrent(context, big, GL_INT, 1, 1));
    CHECK(OSMesaMakeCurrent(context, big, GL_UNSIGNED_BYTE, 1, 1));
    for (int twice = 0; twice < 2; twice++) CHECK(glCreateProgram() == 0 && glGetError() == GL_INVALID_OPERATION);
    CHECK(OSMesaGetProcAddress("glActiveTextureARB") && !OSMesaGetProcAddress("glNoSuchThing"));
    glLightfv(GL_LIGHT0, GL_POSITION, NULL);
    CHECK(glGetError() == GL_INVALID_OPERATION);
    OSMesaDestroyContext(context);
}

static void fill(GLubyte green) {
    glColor3ub(0, green, 0);
    glRectf(-1, -1, 1, 1);
    glFinish();
    CHECK(big[0] == (0xff000000 | green << 8) && big[BIG * BIG - 1] == big[0]);
}

static void *take_over(void *context) {
    CHECK(OSMesaMakeCurrent(context, big, GL_UNSIGNED_BYTE, BIG, BIG));
    fill(2);
    return NULL;
}

static void sharing_threads_and_forks(void) {
    OSMesaContext first = OSMesaCreateContextExt(OSMESA_RGBA, 0, 0, 0, NULL);
    OSMesaContext second = OSMesaCreateContext(OSMESA_RGBA, first);
    CHECK(OSMesaMakeCurrent(first, big, GL_UNSIGNED_BYTE, BIG, BIG));
    glBindTexture(GL_TEXTURE_2D, 7);
    CHECK(OSMesaMakeCurrent(second, big, GL_UNSIGNED_BYTE, BIG, BIG) && glIsTexture(7));
    OSMesaDestroyContext(first);
    fill(1);

    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, take_over, second) && !pthread_join(thread, NULL));
    CHECK(OSMesaMakeCurrent(second, big, GL_UNSIGNED_BYTE, BIG, BIG));

    /* Enough to be with the workers at the moment of the fork. */
    glBegin(GL_POINTS);
    for (int i = 0; i < 20000; i++) glVertex2f(0, 0);
    glEnd();
    int status;
    if (!fork()) {
        alarm(60);
        fill(3);
        _exit(0);
    }
    CHECK(wait(&status) > 0 && status == 0);
    fill(4);
    OSMesaDestroyContext(second);
}

/* Unlike the Rust API, C's arrays are read when they are drawn. */
static void arrays_are_live(void) {
    OSMesaContext context = OSMesaCreateContext(OSMESA_RGBA, NULL);
    GLuint pixel = 0, hits[4];
    GLfloat point[2] = {9, 9};
    void *pointer;
    CHECK(OSMesaMakeCurrent(context, &pixel, GL_UNSIGNED_BYTE, 1, 1));
    glVertexPointer(2, GL_FLOAT, 0, point);
    glEnableClientState(GL_VERTEX_ARRAY);
    point[0] = point[1] = 0;
    glDrawArrays(GL_POINTS, 0, 1);
    glFlush();
    glGetPointerv(GL_VERTEX_ARRAY_POINTER, &pointer);
    CHECK(pixel == 0xffffffff && pointer == point);
    glSelectBuffer(4, hits);
    glRenderMode(GL_SELECT);
    glPushName(42);
    glDrawArrays(GL_POINTS, 0, 1);
    CHECK(glRenderMode(GL_RENDER) == 1 && hits[3] == 42);
    OSMesaDestroyContext(context);
}

int main(void) {
    refusals();
    formats();
    arrays_are_live();
    sharing_threads_and_forks();
    return 0;
}
