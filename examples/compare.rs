//! Checks one drawing function against the system's OpenGL. Put your own scene in its place.

use fixedgl::gl::*;
use fixedgl::glu::*;

fn scene() {
    glClearColor(0.1, 0.1, 0.2, 1.0);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    [GL_DEPTH_TEST, GL_LIGHTING, GL_LIGHT0].into_iter().for_each(glEnable);
    glMatrixMode(GL_PROJECTION);
    gluPerspective(40.0, 1.0, 1.0, 10.0);
    glMatrixMode(GL_MODELVIEW);
    gluLookAt(0.0, -2.5, 3.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0);
    glutSolidTorus(0.35, 0.85, 24, 48);
}

fn main() -> fixedgl::Result {
    let comparison = fixedgl::reference::compare(256, 256, scene)?;
    println!("{comparison}");
    comparison.save(".", "compare")?;
    println!("Wrote compare-ours.png, compare-real.png and compare-difference.png");
    Ok(())
}
