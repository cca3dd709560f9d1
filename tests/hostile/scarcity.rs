//! What only Rust programs can ask for, with little address space to spare. `capi/tests/hosts/scarcity.c` has the rest.

use super::capped::{capped, status};
use fixedgl::glam::Vec3;
use fixedgl::glu::*;
use fixedgl::image::RgbImage;
use fixedgl::texturing::Mesh;
use fixedgl::{ClientArray, Context, ErrorKind, NULL, Result, Scalar};

const CAP_MIB: u32 = 1024;

/// Takes all the address space but this much.
fn leave_only(mebibytes: u64) -> Vec<u8> {
    Vec::with_capacity((((u64::from(CAP_MIB) - mebibytes) << 10) - status("VmSize:")) as usize * 1024)
}

#[track_caller]
fn assert_refused<T>(result: Result<T>) {
    assert_eq!(result.err().map(|error| error.kind()), Some(ErrorKind::OutOfMemory));
}

#[test]
fn copies_of_the_programs_memory() {
    capped(CAP_MIB, 1, || {
        let mut context = Context::new(8, 8).unwrap();
        let image = RgbImage::new(4096, 4096).into();
        let vertices = vec![0.0_f32; 16 << 20];
        let _taken = std::hint::black_box(leave_only(32));
        assert_refused(context.load_texture_image(&image));
        assert_refused(context.array_pointer(ClientArray::Vertex, 2, Scalar::F32, 0, &vertices));
        context.frame().unwrap();
    });
}

#[test]
fn a_frame_and_its_file() {
    capped(CAP_MIB, 1, || {
        let mut context = Context::new(4096, 4096).unwrap();
        let taken = std::hint::black_box(leave_only(32));
        assert_refused(context.frame());
        drop(taken);
        let _taken = std::hint::black_box(leave_only(96));
        assert_refused(context.save_png(std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("scarce.png")));
    });
}

#[test]
fn fine_shapes() {
    capped(CAP_MIB, 1, || {
        let _taken = std::hint::black_box(leave_only(32));
        assert_refused(Quadric::default().sphere(1.0, 2000, 2000));
        assert_refused(Mesh::parametric(2000, 2000, |place| (place.extend(0.0), Vec3::Z)));
    });
}

#[test]
fn polygons_with_many_corners_or_crossings() {
    capped(CAP_MIB, 1, || {
        let _taken = std::hint::black_box(leave_only(32));
        let (mut dice, mut errors) = (fastrand::Rng::with_seed(1), Vec::new());
        let mut tess = gluNewTess();
        gluTessCallback(&mut tess, GLU_ERROR, |error| errors.push(error));
        for corners in [3_000, 3_000_000] {
            gluTessBeginPolygon(&mut tess, NULL);
            gluTessBeginContour(&mut tess);
            (0..corners).for_each(|_| gluTessVertex(&mut tess, &[dice.f64(), dice.f64(), 0.0], ()));
            gluTessEndContour(&mut tess);
            gluTessEndPolygon(&mut tess);
        }
        gluDeleteTess(tess);
        assert_eq!(errors, [GLU_OUT_OF_MEMORY; 2]);
    });
}
