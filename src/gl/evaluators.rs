//! Evaluators.

use super::*;

/// Lets a call pass on values that it only borrows.
struct Borrowed<'a, T>(&'a dyn Input<T>);

impl<T> Input<T> for Borrowed<'_, T> {
    fn values(&self, needed: usize) -> &[T] {
        self.0.values(needed)
    }
}

fn axis<T: Number>(start: T, end: T, stride: GLint, order: GLint) -> Result<MapAxis> {
    Ok(MapAxis {
        domain: [start.plain(), end.plain()],
        stride: length("stride", stride)?,
        order: length("order", order)?,
    })
}

fn get_map<T: Number>(context: &Context, target: GLenum, query: GLenum, output: &mut impl Output<T>) -> Result {
    let map = context.get_map(choice("target", target)?);
    let values: Vec<f32> = match query {
        GL_COEFF => map.points.clone(),
        GL_ORDER => map.axes.iter().map(|axis| axis.order as f32).collect(),
        GL_DOMAIN => map.axes.iter().flat_map(|axis| axis.domain).collect(),
        _ => return Err(unknown("query", query)),
    };
    places(output, values.len())?
        .iter_mut()
        .zip(values)
        .for_each(|(place, value)| *place = T::from_answer(value.into(), false));
    Ok(())
}

macro_rules! maps {
    ($($type:ty: $map1:ident $map2:ident $grid1:ident $grid2:ident;)*) => {
        entry_points! { Listed context => $(
            fn $map1(target: GLenum, u1: $type, u2: $type, stride: GLint, order: GLint, points: impl Input<$type>) {
                context.map(choice("target", target)?, &[axis(u1, u2, stride, order)?], Borrowed(&points))
            }
            fn $map2(
                target: GLenum, u1: $type, u2: $type, ustride: GLint, uorder: GLint,
                v1: $type, v2: $type, vstride: GLint, vorder: GLint, points: impl Input<$type>,
            ) {
                let axes = [axis(u1, u2, ustride, uorder)?, axis(v1, v2, vstride, vorder)?];
                context.map(choice("target", target)?, &axes, Borrowed(&points))
            }
            fn $grid1(un: GLint, u1: $type, u2: $type) {
                context.map_grid1(unsigned("un", un)?, [u1.plain(), u2.plain()])
            }
            fn $grid2(un: GLint, u1: $type, u2: $type, vn: GLint, v1: $type, v2: $type) {
                let domains = [[u1.plain(), u2.plain()], [v1.plain(), v2.plain()]];
                context.map_grid2([unsigned("un", un)?, unsigned("vn", vn)?], domains)
            }
        )*}
    };
}

maps! {
    GLfloat: glMap1f glMap2f glMapGrid1f glMapGrid2f;
    GLdouble: glMap1d glMap2d glMapGrid1d glMapGrid2d;
}

entry_points! { Anywhere context =>
    fn glEvalPoint1(i: GLint) { context.eval_point1(i) }
    fn glEvalPoint2(i: GLint, j: GLint) { context.eval_point2(i, j) }
}

entry_points! { Listed context =>
    fn glEvalMesh1(mode: GLenum, i1: GLint, i2: GLint) { context.eval_mesh1(choice("mode", mode)?, i1..=i2) }
    fn glEvalMesh2(mode: GLenum, i1: GLint, i2: GLint, j1: GLint, j2: GLint) {
        context.eval_mesh2(choice("mode", mode)?, i1..=i2, j1..=j2)
    }
}

entry_points! { Immediate context =>
    fn glGetMapfv(target: GLenum, query: GLenum, v: impl Output<GLfloat>) { get_map(context, target, query, &mut v) }
    fn glGetMapdv(target: GLenum, query: GLenum, v: impl Output<GLdouble>) { get_map(context, target, query, &mut v) }
    fn glGetMapiv(target: GLenum, query: GLenum, v: impl Output<GLint>) { get_map(context, target, query, &mut v) }
}
