/* What is said when a window system's call is refused. */
#define GL_GLEXT_PROTOTYPES
#define GLX_GLXEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/glx.h>
#include <GL/osmesa.h>
#include "cases.h"
#include "window.h"
#include <unistd.h>

static FILE *messages;
static int standard_error;

static int ignore(Display *_, XErrorEvent *__) { return 0; }

static void start_listening(void) {
    setenv("FIXEDGL_DEBUG", "1", 1);
    open_display();
    XSetErrorHandler(ignore);
    standard_error = dup(2);
    dup2(fileno(messages = tmpfile()), 2);
}

/* It ends the listening. */
static int times_said(const char *words) {
    char line[1000];
    int times = 0;
    dup2(standard_error, 2);
    rewind(messages);
    while (fgets(line, sizeof line, messages)) times += strstr(line, words) != NULL;
    return times;
}

static GLXContext glx_context(const int *attributes) {
    int count;
    return glXCreateContextAttribsARB(display, *glXChooseFBConfig(display, 0, NULL, &count), NULL, True, attributes);
}

static EGLDisplay start_egl(void) {
    EGLDisplay egl = eglGetDisplay(display);
    CHECK(eglInitialize(egl, NULL, NULL) && eglBindAPI(EGL_OPENGL_API));
    return egl;
}

static void only_ours_glx_names_its_attributes(void) {
    int value;
    start_listening();
    glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_SAMPLES, 8, 0});
    glXChooseFBConfig(display, 0, (int[]){GLX_X_VISUAL_TYPE, GLX_PSEUDO_COLOR, 0}, &value);
    glx_context((int[]){GLX_DEPTH_SIZE, 24, 0});
    glXGetConfig(display, choose_visual(True), GLX_PBUFFER_WIDTH, &value);
    CHECK(times_said("GLX_SAMPLES = 8") && times_said("GLX_X_VISUAL_TYPE = GLX_PSEUDO_COLOR"));
    CHECK(times_said("GLX_DEPTH_SIZE = 24") && times_said("GLX_PBUFFER_WIDTH") && !times_said("0x"));
}

static void only_ours_egl_names_its_attributes(void) {
    EGLint value;
    EGLConfig config;
    start_listening();
    EGLDisplay egl = start_egl();
    eglChooseConfig(egl, (EGLint[]){EGL_SAMPLES, 8, EGL_NONE}, NULL, 0, &value);
    eglChooseConfig(egl, NULL, &config, 1, &value);
    eglGetConfigAttrib(egl, config, EGL_HEIGHT, &value);
    eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, -3, EGL_NONE});
    eglCreateContext(egl, config, EGL_NO_CONTEXT, (EGLint[]){EGL_RENDER_BUFFER, EGL_BACK_BUFFER, EGL_NONE});
    CHECK(times_said("EGL_SAMPLES = 8") && times_said("EGL_HEIGHT") && times_said("EGL_WIDTH = -3"));
    CHECK(times_said("EGL_RENDER_BUFFER = EGL_BACK_BUFFER") && !times_said("0x"));
}

static void only_ours_osmesa_names_its_attributes(void) {
    GLuint pixel;
    start_listening();
    OSMesaCreateContextAttribs((int[]){OSMESA_STENCIL_BITS, -1, 0}, NULL);
    OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL);
    OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGB_565, NULL), &pixel, GL_FLOAT, 1, 1);
    CHECK(times_said("OSMESA_STENCIL_BITS = -1") && times_said("GL_COLOR_INDEX"));
    CHECK(times_said("GL_FLOAT does not suit the format OSMESA_RGB_565") && !times_said("0x"));
}

static void only_ours_a_refusal_is_said_once(void) {
    EGLint count;
    start_listening();
    EGLDisplay egl = start_egl();
    for (int round = 0; round < 3; round++) {
        glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_SAMPLES, 8, 0});
        glXChooseVisual(display, 0, (int[]){GLX_RGBA, GLX_STEREO, 0});
        eglChooseConfig(egl, (EGLint[]){EGL_SAMPLES, 8, EGL_NONE}, NULL, 0, &count);
        OSMesaCreateContext(OSMESA_COLOR_INDEX, NULL);
        OSMesaColorClamp(GL_FALSE);
    }
    CHECK(times_said("glXChooseVisual") == 2 && times_said("eglChooseConfig") == 1);
    CHECK(times_said("OSMesaCreateContext") == 1 && times_said("OSMesaColorClamp") == 1);
}

static void only_ours_a_pbuffer_beyond_the_budget_is_explained_unasked(void) {
    EGLint count;
    EGLConfig config;
    start_listening();
    unsetenv("FIXEDGL_DEBUG");
    setenv("FIXEDGL_MEMORY_MIB", "16", 1);
    EGLDisplay egl = start_egl();
    eglChooseConfig(egl, (EGLint[]){EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_NONE}, &config, 1, &count);
    eglCreatePbufferSurface(egl, config, (EGLint[]){EGL_WIDTH, 4096, EGL_HEIGHT, 4096, EGL_NONE});
    glXCreatePbuffer(display, *glXChooseFBConfig(display, 0, NULL, &count),
                     (int[]){GLX_PBUFFER_WIDTH, 4096, GLX_PBUFFER_HEIGHT, 4096, 0});
    CHECK(times_said("FIXEDGL_MEMORY_MIB") == 2 && times_said("eglCreatePbuffer") && times_said("glXCreatePbuffer"));
}

static void only_ours_a_budget_that_is_no_number_is_named_unasked(void) {
    start_listening();
    unsetenv("FIXEDGL_DEBUG");
    setenv("FIXEDGL_MEMORY_MIB", "2G", 1);
    glx_context((int[]){0});
    CHECK(times_said("FIXEDGL_MEMORY_MIB: \"2G\"") == 1);
}

#define VERSION(major, minor) GLX_CONTEXT_MAJOR_VERSION_ARB, major, GLX_CONTEXT_MINOR_VERSION_ARB, minor

static int is_advised_at_version_2_1(void) {
    GLXContext context = glx_context((int[]){VERSION(2, 1), 0});
    CHECK(times_said("OpenGL 2.1 is above") && !context);
    return times_said("FIXEDGL_GL_VERSION");
}

static void only_ours_version_2_1_alone_is_advised_of_the_variable(void) {
    start_listening();
    CHECK(is_advised_at_version_2_1());
}

static void only_ours_no_advice_follows_a_shader(void) {
    start_listening();
    current_window(choose_visual(True));
    glCreateShader(GL_VERTEX_SHADER);
    CHECK(!is_advised_at_version_2_1());
}

static void only_ours_no_advice_follows_a_later_version(void) {
    start_listening();
    glx_context((int[]){VERSION(3, 3), 0});
    CHECK(!is_advised_at_version_2_1());
}

static void only_ours_no_advice_follows_a_core_profile(void) {
    start_listening();
    glx_context((int[]){VERSION(2, 0), GLX_CONTEXT_PROFILE_MASK_ARB, GLX_CONTEXT_CORE_PROFILE_BIT_ARB, 0});
    CHECK(!is_advised_at_version_2_1());
}

static void only_ours_no_advice_follows_opengl_es(void) {
    start_listening();
    eglBindAPI(EGL_OPENGL_ES_API);
    CHECK(!is_advised_at_version_2_1());
}

CASES(CASE(only_ours_glx_names_its_attributes), CASE(only_ours_egl_names_its_attributes),
      CASE(only_ours_osmesa_names_its_attributes), CASE(only_ours_a_refusal_is_said_once),
      CASE(only_ours_a_pbuffer_beyond_the_budget_is_explained_unasked),
      CASE(only_ours_a_budget_that_is_no_number_is_named_unasked),
      CASE(only_ours_version_2_1_alone_is_advised_of_the_variable), CASE(only_ours_no_advice_follows_a_shader),
      CASE(only_ours_no_advice_follows_a_later_version), CASE(only_ours_no_advice_follows_a_core_profile),
      CASE(only_ours_no_advice_follows_opengl_es))
