/* The checker program in C, on the system's headers and libGLU. It writes its frame to standard output as raw RGB,
 * top row first: through OSMesa, or with -DWINDOW as the X server shows it in a GLUT window. */
#include <GL/glu.h>
#include <stdio.h>
#include <stdlib.h>

enum { TEXTURE = 64, SIZE = 250 };

static void set_up(void) {
    static GLubyte texels[TEXTURE][TEXTURE][4];
    for (int i = 0; i < TEXTURE; i++)
        for (int j = 0; j < TEXTURE; j++)
            for (int channel = 0; channel < 4; channel++) texels[i][j][channel] = channel == 3 || (i ^ j) & 8 ? 255 : 0;
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA, TEXTURE, TEXTURE, GL_RGBA, GL_UNSIGNED_BYTE, texels);
    glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    glEnable(GL_TEXTURE_2D);
    glEnable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(60, 1, 1, 30);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -3.6f);
}

static void draw(void) {
    static const GLfloat corners[8][5] = {
        {0, 0, -2, -1, 0}, {0, 1, -2, 1, 0}, {1, 1, 0, 1, 0},                {1, 0, 0, -1, 0},
        {0, 0, 1, -1, 0},  {0, 1, 1, 1, 0},  {1, 1, 2.41421f, 1, -1.41421f}, {1, 0, 2.41421f, -1, -1.41421f},
    };
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glBegin(GL_QUADS);
    for (int i = 0; i < 8; i++) {
        glTexCoord2fv(corners[i]);
        glVertex3fv(corners[i] + 2);
    }
    glEnd();
    glFinish();
    fprintf(stderr, "%s\n", glGetString(GL_RENDERER));
}

#ifdef WINDOW
#include <GL/glut.h>
#include <GL/glx.h>

static void display(void) {
    draw();
    XImage *shown = XGetImage(glXGetCurrentDisplay(), glXGetCurrentDrawable(), 0, 0, SIZE, SIZE, AllPlanes, ZPixmap);
    for (int i = 0; i < SIZE * SIZE * 3; i++) putchar(XGetPixel(shown, i / 3 % SIZE, i / 3 / SIZE) >> (16 - i % 3 * 8));
    exit(glGetError());
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_SINGLE | GLUT_RGB | GLUT_DEPTH);
    glutInitWindowPosition(0, 0);
    glutInitWindowSize(SIZE, SIZE);
    glutCreateWindow("checker");
    set_up();
    glutDisplayFunc(display);
    glutMainLoop();
}
#else
#include <GL/osmesa.h>

int main(void) {
    static GLubyte pixels[SIZE][SIZE][4];
    if (!OSMesaMakeCurrent(OSMesaCreateContext(OSMESA_RGBA, NULL), pixels, GL_UNSIGNED_BYTE, SIZE, SIZE)) return 1;
    set_up();
    draw();
    for (int i = 0; i < SIZE * SIZE; i++) fwrite(pixels[SIZE - 1 - i / SIZE][i % SIZE], 1, 3, stdout);
    return glGetError();
}
#endif
