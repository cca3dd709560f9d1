//! The Rust type of the numbers in a program's data.

use crate::types::Scalar;

macro_rules! number_types {
    ($($variant:ident = $type:ident),*) => {
        /// It is public only because hidden methods of the data traits give it. No other crate can name it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum NumberType {
            $($variant),*
        }

        impl NumberType {
            #[inline]
            fn named(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($type) => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub(crate) fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => stringify!($type)),*
                }
            }

            #[inline]
            pub(crate) fn bytes(self) -> usize {
                match self {
                    $(Self::$variant => size_of::<$type>()),*
                }
            }

            /// Zeros stand for the missing bytes of a number that is cut short.
            pub(super) fn value(self, bytes: &[u8]) -> f64 {
                let mut whole = [0; 8];
                whole[..bytes.len()].copy_from_slice(bytes);
                match self {
                    $(Self::$variant => bytemuck::pod_read_unaligned::<$type>(&whole[..self.bytes()]) as f64),*
                }
            }
        }
    };
}

number_types! {
    I8 = i8, U8 = u8, I16 = i16, U16 = u16, I32 = i32, U32 = u32, I64 = i64, U64 = u64, Isize = isize, Usize = usize,
    F32 = f32, F64 = f64
}

impl NumberType {
    /// Of a number, a glam value, or arrays of those. A program's own struct may mix types, so it has none.
    ///
    /// The name is read because `TypeId` cannot look into an array, and a trait would shut out those structs. If a
    /// compiler spelt names another way, data would merely go unchecked.
    #[inline]
    pub(crate) fn of<T>() -> Option<Self> {
        let name = std::any::type_name::<T>();
        Self::named(name).or_else(|| Self::within(name))
    }

    /// The name is like `[[f32; 3]; 8]` or `glam::f32::vec3::Vec3`.
    fn within(name: &str) -> Option<Self> {
        let element = name.trim_start_matches('[');
        Self::named(element.strip_prefix("glam::").unwrap_or(element).split([';', ':']).next()?)
    }

    #[inline]
    pub(crate) fn is_float(self) -> bool {
        matches!(self, Self::F32 | Self::F64)
    }

    pub(crate) fn is_unsigned(self) -> bool {
        matches!(self, Self::U8 | Self::U16 | Self::U32 | Self::U64 | Self::Usize)
    }

    /// Whether it is right to read it as `other`, whatever its values: bytes can hold anything, and C too lets signs
    /// differ.
    #[inline]
    pub(crate) fn serves_as(self, other: Self) -> bool {
        self == other || self.bytes() == 1 || (self.bytes() == other.bytes() && !self.is_float() && !other.is_float())
    }
}

impl From<Scalar> for NumberType {
    #[inline]
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::I8 => Self::I8,
            Scalar::U8 => Self::U8,
            Scalar::I16 => Self::I16,
            Scalar::U16 => Self::U16,
            Scalar::I32 => Self::I32,
            Scalar::U32 => Self::U32,
            Scalar::F32 => Self::F32,
            Scalar::F64 => Self::F64,
        }
    }
}
