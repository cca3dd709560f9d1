//! The tessellator of the system's libGLU, with callbacks that only count.
#![allow(unsafe_code, reason = "it calls a C library")]

use super::shapes::Polygon;
use libloading::Library;
use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::{dangling_mut, null_mut};

const GLU_TESS_BEGIN: u32 = 100_100;
const GLU_TESS_VERTEX: u32 = 100_101;
const GLU_TESS_COMBINE: u32 = 100_105;
const GL_TRIANGLES: u32 = 4;

type Handle = *mut c_void;

thread_local! {
    /// Thirds of a triangle: so far, and for each vertex of the open block.
    static THIRDS: Cell<[isize; 2]> = const { Cell::new([0; 2]) };
}

/// In a strip or a fan, each vertex but the first two makes a triangle.
extern "C" fn begin(mode: u32) {
    let [sum, _] = THIRDS.get();
    THIRDS.set(if mode == GL_TRIANGLES { [sum, 1] } else { [sum - 6, 3] });
}

extern "C" fn vertex(_data: Handle) {
    let [sum, step] = THIRDS.get();
    THIRDS.set([sum + step, step]);
}

extern "C" fn combine(_place: *const f64, _ends: *const Handle, _weights: *const f32, made: &mut Handle) {
    *made = dangling_mut();
}

/// A function that tessellates a polygon, and gives the number of its triangles.
pub fn tessellator() -> impl FnMut(&Polygon) -> usize {
    // SAFETY: libGLU runs no code when it loads.
    let library = Box::leak(Box::new(unsafe { Library::new("libGLU.so.1") }.expect("install libglu1-mesa")));
    macro_rules! functions {
        ($($binding:ident = $name:ident($($type:ty),*) $(-> $result:ty)?;)*) => {$(
            // SAFETY: the types are those of glu.h.
            let symbol = unsafe { library.get(stringify!($name).as_bytes()) };
            let $binding: extern "C" fn($($type),*) $(-> $result)? = *symbol.unwrap();
        )*};
    }
    functions! {
        new = gluNewTess() -> Handle;
        set_callback = gluTessCallback(Handle, u32, *const c_void);
        begin_polygon = gluTessBeginPolygon(Handle, Handle);
        begin_contour = gluTessBeginContour(Handle);
        add_vertex = gluTessVertex(Handle, &[f64; 3], Handle);
        end_contour = gluTessEndContour(Handle);
        end_polygon = gluTessEndPolygon(Handle);
    }
    let tess = new();
    set_callback(tess, GLU_TESS_BEGIN, begin as *const c_void);
    set_callback(tess, GLU_TESS_VERTEX, vertex as *const c_void);
    set_callback(tess, GLU_TESS_COMBINE, combine as *const c_void);
    move |polygon| {
        begin_polygon(tess, null_mut());
        for contour in polygon {
            begin_contour(tess);
            contour.iter().for_each(|point| add_vertex(tess, point, dangling_mut()));
            end_contour(tess);
        }
        end_polygon(tess);
        THIRDS.take()[0] as usize / 3
    }
}
