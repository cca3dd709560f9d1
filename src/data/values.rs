//! Vectors, matrices, images, text and single numbers as a call's data.

use super::{Data, DataMut, Input, NumberType, Output};
use bytemuck::Pod;
use glam::{DMat4, DVec2, DVec3, DVec4, IVec2, IVec3, IVec4, Mat4, UVec2, UVec3, UVec4, Vec2, Vec3, Vec3A, Vec4};
use image::{DynamicImage, ImageBuffer, Pixel};
use std::ops::{Deref, DerefMut};

// An array of these cannot be an `Input` of their numbers: Rust could then no longer infer `&[x as _, y as _]`.
macro_rules! vectors {
    ($($number:ty: $($vector:ty),*;)*) => {$($(
        impl Input<$number> for $vector {
            #[inline]
            fn values(&self, _: usize) -> &[$number] {
                self.as_ref()
            }
        }

        impl Input<$number> for &$vector {
            #[inline]
            fn values(&self, _: usize) -> &[$number] {
                <$vector>::as_ref(self)
            }
        }

        impl Output<$number> for &mut $vector {
            fn places(&mut self, _: usize) -> &mut [$number] {
                <$vector>::as_mut(self)
            }
        }

        impl Data for $vector {
            fn bytes(&self, needed: usize) -> Option<&[u8]> {
                Some(bytemuck::cast_slice(self.values(needed)))
            }

            fn number_type(&self) -> Option<NumberType> {
                NumberType::of::<$number>()
            }
        }

        impl DataMut for &mut $vector {
            fn bytes_mut(&mut self, needed: usize) -> &mut [u8] {
                bytemuck::cast_slice_mut(self.places(needed))
            }

            fn room_type(&self) -> Option<NumberType> {
                NumberType::of::<$number>()
            }
        }
    )*)*};
}

vectors! {
    f32: Vec2, Vec3, Vec3A, Vec4, Mat4;
    f64: DVec2, DVec3, DVec4, DMat4;
    i32: IVec2, IVec3, IVec4;
    u32: UVec2, UVec3, UVec4;
}

// For one pixel's depth or stencil value. Without `f64`, Rust infers that `let mut depth = 0.0` is an `f32`.
macro_rules! single_rooms {
    ($($number:ty),*) => {$(
        impl DataMut for &mut $number {
            fn bytes_mut(&mut self, _: usize) -> &mut [u8] {
                bytemuck::bytes_of_mut(*self)
            }

            fn room_type(&self) -> Option<NumberType> {
                NumberType::of::<$number>()
            }
        }
    )*};
}

single_rooms!(u8, u16, u32, i32, f32);

/// Its rows are tight, and its top row comes first, where OpenGL takes that for the bottom one.
impl<P: Pixel<Subpixel: Pod>, C: Deref<Target = [P::Subpixel]>> Data for ImageBuffer<P, C> {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(bytemuck::cast_slice(self.as_raw()))
    }

    fn number_type(&self) -> Option<NumberType> {
        NumberType::of::<P::Subpixel>()
    }

    fn image_pixel_bytes(&self) -> Option<usize> {
        Some(usize::from(P::CHANNEL_COUNT) * size_of::<P::Subpixel>())
    }
}

/// OpenGL writes its bottom row first, so the image is upside down.
impl<P: Pixel<Subpixel: Pod>, C: DerefMut<Target = [P::Subpixel]>> DataMut for &mut ImageBuffer<P, C> {
    fn bytes_mut(&mut self, _: usize) -> &mut [u8] {
        bytemuck::cast_slice_mut(self)
    }

    fn room_type(&self) -> Option<NumberType> {
        ImageBuffer::number_type(self)
    }

    fn room_pixel_bytes(&self) -> Option<usize> {
        ImageBuffer::image_pixel_bytes(self)
    }
}

/// As for an [`ImageBuffer`].
impl Data for DynamicImage {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(self.as_bytes())
    }

    fn number_type(&self) -> Option<NumberType> {
        match self.color().bytes_per_pixel() / self.color().channel_count() {
            2 => Some(NumberType::U16),
            4 => Some(NumberType::F32),
            _ => None,
        }
    }

    fn image_pixel_bytes(&self) -> Option<usize> {
        Some(self.color().bytes_per_pixel().into())
    }
}

/// For `glCallLists`, with a list for each letter.
impl Data for &str {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}

/// As for `&str`.
impl Data for &String {
    fn bytes(&self, _: usize) -> Option<&[u8]> {
        Some(self.as_bytes())
    }
}
