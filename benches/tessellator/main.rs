//! Times our tessellator and the system GLU's on the same polygons: `cargo bench --bench tessellator [NAME]`.

mod shapes;
mod system;

use fixedgl::glu::*;
use shapes::*;
use std::cell::Cell;
use std::time::{Duration, Instant};

/// A name, a shape, and the numbers of points to try.
type Case = (&'static str, fn(usize) -> Polygon, &'static [usize]);

const CASES: [Case; 11] = [
    ("scribble", scribble, &[10, 100, 1_000]),
    ("lattice", lattice, &[200, 2_000]),
    ("graph", graph, &[50, 50_000, 500_000]),
    ("comb", comb, &[5_000, 50_000]),
    ("star", star, &[10, 5_000, 50_000]),
    ("spiral", spiral, &[5_000, 50_000]),
    ("holes", holes, &[50_000, 500_000]),
    ("pie", pie, &[6, 50]),
    ("ruler", ruler, &[6, 50]),
    ("step", step, &[6, 50]),
    ("circle", circle, &[4, 50, 50_000, 500_000]),
];
const ROUNDS: usize = 3;
const SHORTEST_ROUND: Duration = Duration::from_millis(50);

fn our_tessellator(vertices: &Cell<usize>) -> impl FnMut(&Polygon) -> usize {
    let mut tess = gluNewTess();
    gluTessCallback(&mut tess, GLU_TESS_VERTEX, |_: [f64; 3]| vertices.set(vertices.get() + 1));
    gluTessCallback(&mut tess, GLU_TESS_COMBINE, |place, _, _| place);
    move |polygon| {
        gluTessBeginPolygon(&mut tess, fixedgl::NULL);
        for contour in polygon {
            gluTessBeginContour(&mut tess);
            contour.iter().for_each(|point| gluTessVertex(&mut tess, point, *point));
            gluTessEndContour(&mut tess);
        }
        gluTessEndPolygon(&mut tess);
        vertices.take() / 3
    }
}

/// The milliseconds that a polygon takes, and its triangles.
fn round(tessellate: &mut dyn FnMut(&Polygon) -> usize, polygon: &Polygon) -> (f64, usize) {
    // The clock would cost as much as a small polygon, so it is read only after twice as many each time.
    let mut repeats = 1;
    loop {
        let start = Instant::now();
        let triangles: usize = (0..repeats).map(|_| tessellate(polygon)).sum();
        if start.elapsed() >= SHORTEST_ROUND {
            return (1e3 * start.elapsed().as_secs_f64() / repeats as f64, triangles / repeats);
        }
        repeats *= 2;
    }
}

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let vertices = Cell::new(0);
    let mut ours = our_tessellator(&vertices);
    let mut theirs = system::tessellator();
    println!("| Shape | Points | Triangles | GLU's triangles | ms | GLU's ms | Ratio |");
    println!("| --- | --- | --- | --- | --- | --- | --- |");
    for (name, shape, sizes) in CASES.into_iter().filter(|case| case.0.contains(&wanted)) {
        for &size in sizes {
            let polygon = shape(size);
            let rounds = [(); ROUNDS].map(|()| [round(&mut ours, &polygon), round(&mut theirs, &polygon)]);
            let [time, their_time] = [0, 1].map(|side| rounds.iter().map(|both| both[side].0).fold(f64::MAX, f64::min));
            let [count, their_count] = rounds[0].map(|result| result.1);
            let ratio = time / their_time;
            println!("| {name} | {size} | {count} | {their_count} | {time:.4} | {their_time:.4} | {ratio:.2} |");
        }
    }
}
