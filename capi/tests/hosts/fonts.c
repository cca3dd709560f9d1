/* glXUseXFont, where the font lacks something. */
#define GL_GLEXT_PROTOTYPES
#include <GL/glx.h>
#include "cases.h"
#include "window.h"

enum { LIST = 1, START = 10 };

/* Whether the glyph's list draws or moves the raster position. */
static Bool leaves_a_trace(const char *name, int code) {
    GLint position[4];
    XFontStruct *font = XLoadQueryFont(display, name);
    CHECK(font);
    glXUseXFont(font->fid, code, 1, LIST);
    CHECK(glIsList(LIST));
    clear(BLACK);
    glWindowPos2i(START, START);
    glCallList(LIST);
    glGetIntegerv(GL_CURRENT_RASTER_POSITION, position);
    Bool is_drawn = False;
    for (int i = 0; i < SIDE * SIDE; i++) is_drawn |= read_pixel(i % SIDE, i / SIDE) != BLACK;
    return is_drawn || position[0] != START;
}

static void a_glyph_that_the_font_lacks_is_an_empty_list(void) {
    start(False);
    CHECK(leaves_a_trace("fixed", 'A') && leaves_a_trace("fixed", 255));
    /* In a gap, past the end, in a row that there is not, and before the start. */
    CHECK(!leaves_a_trace("fixed", 128) && !leaves_a_trace("fixed", 256) && !leaves_a_trace("fixed", 0x100 + 'A'));
    CHECK(!leaves_a_trace("fixed", -1));
    CHECK(leaves_a_trace("cursor", 153) && !leaves_a_trace("cursor", 154));
}

static void a_font_that_does_not_exist_raises_no_error(void) {
    start(False);
    XSetErrorHandler(record_error);
    glXUseXFont(0x777777, 'A', 1, LIST);
    CHECK(!take_error() && !glIsList(LIST));
}

static void only_ours_a_space_is_a_glyph(void) {
    start(False);
    CHECK(leaves_a_trace("fixed", ' '));
}

CASES(CASE(a_glyph_that_the_font_lacks_is_an_empty_list), CASE(a_font_that_does_not_exist_raises_no_error),
      CASE(only_ours_a_space_is_a_glyph))
