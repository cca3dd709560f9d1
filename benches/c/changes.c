/* Static buffer objects, and the cases in which skipping work cannot pay: meshes that change in each frame, and
   textures that are read whole. Run them with: compare DIR --source changes.c */
#include "harness.h"

enum { CELLS = 500, POINTS = (CELLS + 1) * (CELLS + 1), CORNERS = CELLS * CELLS * 6, PATCH = 60 * CELLS * 6 };

typedef struct {
    float position[3], normal[3];
} Vertex;

static Vertex points[POINTS], corners[CORNERS];
static GLuint indices[CORNERS];

/* Half a million triangles of hills, on which the eye stands and sees about a twentieth. */
static void make_terrain(void) {
    for (int i = 0; i < POINTS; i++) {
        float x = i % (CELLS + 1) - CELLS / 2, z = i / (CELLS + 1) - CELLS / 2;
        points[i] = (Vertex){{x, 2 * sinf(x / 7) * sinf(z / 9), z}, {-0.3f * cosf(x / 7), 1, -0.2f * cosf(z / 9)}};
    }
    for (int i = 0; i < CORNERS; i++) {
        int column = i / 6 % CELLS + (int[]){0, 0, 1, 1, 0, 1}[i % 6], row = i / 6 / CELLS + (int[]){0, 1, 0, 0, 1, 1}[i % 6];
        corners[i] = points[indices[i] = row * (CELLS + 1) + column];
    }
    glEnable(GL_DEPTH_TEST), glEnable(GL_CULL_FACE), glEnable(GL_LIGHTING), glEnable(GL_LIGHT0);
}

static void use_buffer(const Vertex *vertices, int count) {
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBufferData(GL_ARRAY_BUFFER, count * sizeof(Vertex), vertices, GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY), glVertexPointer(3, GL_FLOAT, sizeof(Vertex), NULL);
    glEnableClientState(GL_NORMAL_ARRAY), glNormalPointer(GL_FLOAT, sizeof(Vertex), (void *)(3 * sizeof(float)));
}

static void look_around(int frame) {
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    perspective(45, 1, 150), glRotatef(20, 1, 0, 0), glRotatef(frame % 8 * 5, 0, 1, 0), glTranslatef(0, -15, 0);
}

static void loose_setup(void) { make_terrain(), use_buffer(corners, CORNERS); }
static void loose_draw(int frame) { look_around(frame), glDrawArrays(GL_TRIANGLES, 0, CORNERS); }

static void indexed_setup(void) {
    make_terrain(), use_buffer(points, POINTS);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2), glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
}
static void indexed_draw(int frame) { look_around(frame), glDrawElements(GL_TRIANGLES, CORNERS, GL_UNSIGNED_INT, NULL); }

/* Each is drawn in three passes, which look like three frames. */
static const Vertex *const patch = corners + CORNERS / 2 - PATCH;
static void new_buffer_draw(int frame) {
    use_buffer(patch, PATCH);
    for (int pass = 0; pass < 3; pass++) look_around(frame), glDrawArrays(GL_TRIANGLES, 0, PATCH);
}
static void new_list_draw(int frame) {
    glNewList(1, GL_COMPILE), glBegin(GL_TRIANGLES);
    for (int i = 0; i < PATCH; i++) glNormal3fv(patch[i].normal), glVertex3fv(patch[i].position);
    glEnd(), glEndList();
    for (int pass = 0; pass < 3; pass++) look_around(frame), glCallList(1);
}

enum { SIDE = 1024 };

static void target_setup(void) {
    wave_texture(256, 1, GL_LINEAR, GL_LINEAR), glEnable(GL_TEXTURE_2D), glBindTexture(GL_TEXTURE_2D, 7);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, SIDE, SIDE, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1), glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 7, 0);
}

static void sampled_draw(int frame) {
    glBindFramebufferEXT(GL_FRAMEBUFFER, 1), glViewport(0, 0, SIDE, SIDE), glClear(GL_COLOR_BUFFER_BIT), pixel_space();
    glBindTexture(GL_TEXTURE_2D, 1), glBegin(GL_QUADS), textured_rect(-frame % 8, 0, width + 8, height, 2), glEnd();
    glBindFramebufferEXT(GL_FRAMEBUFFER, 0), glViewport(0, 0, width, height);
    glBindTexture(GL_TEXTURE_2D, 7), glBegin(GL_QUADS), textured_rect(0, 0, width, height, 1), glEnd();
}

static void fetched_draw(int frame) {
    static GLuint texels[SIDE * SIDE];
    sampled_draw(frame), glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
}

static const Scene scenes[] = {
    {"static_loose", 640, 480, loose_setup, loose_draw},      {"static_indexed", 640, 480, indexed_setup, indexed_draw},
    {"new_buffer", 640, 480, make_terrain, new_buffer_draw},  {"new_list", 640, 480, make_terrain, new_list_draw},
    {"sampled_whole", 1024, 768, target_setup, sampled_draw}, {"fetched_whole", 64, 64, target_setup, fetched_draw},
};

int main(int argc, char **argv) { return scenes_main(scenes, sizeof scenes / sizeof *scenes, argc, argv); }
