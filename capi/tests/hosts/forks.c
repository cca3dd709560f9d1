/* A child can draw, whatever its parent's threads were doing. Mesa's children hang, as its workers are gone. */
#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include "cases.h"
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

enum { SIDE = 256, FORKS = 60 };

static OSMesaContext start(OSMesaContext shared) {
    OSMesaContext context = OSMesaCreateContext(OSMESA_BGRA, shared);
    CHECK(OSMesaMakeCurrent(context, calloc(SIDE * SIDE, 4), GL_UNSIGNED_BYTE, SIDE, SIDE));
    return context;
}

static void in_child(void (*run)(void)) {
    int status;
    pid_t child = fork();
    if (child == 0) {
        alarm(10);
        run();
        _exit(0);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
}

static void upload(void) {
    static GLubyte texels[SIDE * SIDE * 4];
    memset(texels, 255, sizeof texels);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glEnable(GL_TEXTURE_2D);
}

static void draw_with_shared_objects(void) {
    upload();
    glNewList(1, GL_COMPILE);
    bar(RED, -1, 1);
    glEndList();
    for (int layer = 0; layer < 4; layer++) glCallList(1);
    CHECK(read_pixel(1, 1) == RED);
}

static void *draw_for_ever(void *shared) {
    start(shared);
    for (;;) draw_with_shared_objects();
    return NULL;
}

static void only_ours_a_fork_while_sharing_threads_draw(void) {
    OSMesaContext context = start(NULL);
    pthread_t thread;
    for (int i = 0; i < 2; i++) CHECK(!pthread_create(&thread, NULL, draw_for_ever, context));
    for (int i = 0; i < FORKS; i++) usleep(500), in_child(draw_with_shared_objects);
    _exit(0);
}

/* Enough that workers have some of them. */
static void give_many_vertices(void) {
    for (int i = 0; i < 10000; i++) glVertex2f(-1, -1), glVertex2f(-0.9f, -1), glVertex2f(-1, -0.9f);
}

static void end_the_block(void) {
    give_many_vertices();
    glEnd();
    CHECK(read_pixel(1, 1) == WHITE && read_pixel(100, 100) == BLUE);
}

static void only_ours_a_fork_inside_a_block(void) {
    start(NULL);
    for (int i = 0; i < FORKS; i++) {
        clear(BLUE);
        glBegin(GL_TRIANGLES);
        give_many_vertices();
        in_child(end_the_block);
        end_the_block();
    }
}

static void *give_vertices_for_ever(void *_) {
    start(NULL);
    glBegin(GL_TRIANGLES);
    for (;;) give_many_vertices();
    return NULL;
}

static void draw_in_a_new_context(void) {
    start(NULL);
    clear(BLUE);
    glBegin(GL_TRIANGLES);
    end_the_block();
}

static void only_ours_a_fork_while_another_thread_is_inside_a_block(void) {
    pthread_t thread;
    CHECK(!pthread_create(&thread, NULL, give_vertices_for_ever, NULL));
    for (int i = 0; i < FORKS; i++) usleep(500), in_child(draw_in_a_new_context);
    _exit(0);
}

static void read_the_texture(void) {
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    CHECK(read_pixel(1, 1) == RED && read_pixel(2000, 1) == BLUE);
}

/* Nothing has read the large texture, so it has not been drawn yet. */
static void only_ours_a_fork_with_a_pass_pending(void) {
    start(NULL);
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 2048, 2048, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    clear(GREEN);
    glFinish();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
    clear(BLUE);
    bar(RED, -1, 1);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0);
    in_child(read_the_texture);
    read_the_texture();
}

CASES(CASE(only_ours_a_fork_with_a_pass_pending), CASE(only_ours_a_fork_while_sharing_threads_draw), CASE(only_ours_a_fork_inside_a_block),
      CASE(only_ours_a_fork_while_another_thread_is_inside_a_block))
