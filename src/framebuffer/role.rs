//! What an attachment is used as.

use crate::texture::Plane;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Color,
    Depth,
    Stencil,
}

impl Role {
    pub fn plane(self) -> Plane {
        if self == Self::Stencil { Plane::Stencil } else { Plane::Main }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Roles(u8);

impl Roles {
    /// From whether it has each, in the order of [`Role`].
    #[inline]
    pub fn of([color, depth, stencil]: [bool; 3]) -> Self {
        Self(u8::from(color) | u8::from(depth) << 1 | u8::from(stencil) << 2)
    }

    pub fn contains(self, role: Role) -> bool {
        self.0 >> role as u8 & 1 != 0
    }

    pub fn with(self, others: Self) -> Self {
        Self(self.0 | others.0)
    }

    pub fn without(self, others: Self) -> Self {
        Self(self.0 & !others.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}
