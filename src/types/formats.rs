//! Pixel formats in the caller's memory, and internal formats of textures and renderbuffers.

use crate::constants::*;

// OpenGL 1.0 gave the number of components in place of an internal format.
const ONE_COMPONENT: u32 = 1;
const TWO_COMPONENTS: u32 = 2;
const THREE_COMPONENTS: u32 = 3;
const FOUR_COMPONENTS: u32 = 4;

enumerations! {
    /// The components of a pixel in the caller's memory.
    PixelFormat {
        ColorIndex = GL_COLOR_INDEX, StencilIndex = GL_STENCIL_INDEX, DepthComponent = GL_DEPTH_COMPONENT,
        DepthStencil = GL_DEPTH_STENCIL, Red = GL_RED, Green = GL_GREEN, Blue = GL_BLUE, Alpha = GL_ALPHA,
        Rgb = GL_RGB, Rgba = GL_RGBA, Bgr = GL_BGR, Bgra = GL_BGRA, Abgr = GL_ABGR_EXT, Luminance = GL_LUMINANCE,
        LuminanceAlpha = GL_LUMINANCE_ALPHA, Rg = GL_RG,
    }
    /// How the components of a pixel are stored in the caller's memory.
    PixelType {
        U8 = GL_UNSIGNED_BYTE, I8 = GL_BYTE, U16 = GL_UNSIGNED_SHORT, I16 = GL_SHORT, U32 = GL_UNSIGNED_INT,
        I32 = GL_INT, F32 = GL_FLOAT, Bitmap = GL_BITMAP,
        Packed332 = GL_UNSIGNED_BYTE_3_3_2, Packed233Rev = GL_UNSIGNED_BYTE_2_3_3_REV,
        Packed565 = GL_UNSIGNED_SHORT_5_6_5, Packed565Rev = GL_UNSIGNED_SHORT_5_6_5_REV,
        Packed4444 = GL_UNSIGNED_SHORT_4_4_4_4, Packed4444Rev = GL_UNSIGNED_SHORT_4_4_4_4_REV,
        Packed5551 = GL_UNSIGNED_SHORT_5_5_5_1, Packed1555Rev = GL_UNSIGNED_SHORT_1_5_5_5_REV,
        Packed8888 = GL_UNSIGNED_INT_8_8_8_8, Packed8888Rev = GL_UNSIGNED_INT_8_8_8_8_REV,
        Packed1010102 = GL_UNSIGNED_INT_10_10_10_2, Packed2101010Rev = GL_UNSIGNED_INT_2_10_10_10_REV,
        Depth24Stencil8 = GL_UNSIGNED_INT_24_8, Depth32FStencil8 = GL_FLOAT_32_UNSIGNED_INT_24_8_REV,
        F16 = GL_HALF_FLOAT_ARB,
    }
}

/// The components that an internal format has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BaseFormat {
    Alpha,
    Luminance,
    LuminanceAlpha,
    Intensity,
    Red,
    Rg,
    Rgb,
    Rgba,
    Depth,
    DepthStencil,
    Stencil,
}

macro_rules! internal_formats {
    ($($base:ident: $($variant:ident = $constant:ident),*;)*) => {
        enumerations! {
            /// The format of a texture or renderbuffer. Colour components are kept in 8 bits whatever size is
            /// asked for, as the specification allows.
            InternalFormat { $($($variant = $constant,)*)* }
        }

        impl InternalFormat {
            pub(crate) fn base(self) -> BaseFormat {
                match self {
                    $($(Self::$variant)|* => BaseFormat::$base,)*
                }
            }
        }
    };
}

internal_formats! {
    Alpha: Alpha = GL_ALPHA, Alpha4 = GL_ALPHA4, Alpha8 = GL_ALPHA8, Alpha12 = GL_ALPHA12, Alpha16 = GL_ALPHA16,
        CompressedAlpha = GL_COMPRESSED_ALPHA;
    Luminance: Luminance = GL_LUMINANCE, OneComponent = ONE_COMPONENT, Luminance4 = GL_LUMINANCE4,
        Luminance8 = GL_LUMINANCE8, Luminance12 = GL_LUMINANCE12, Luminance16 = GL_LUMINANCE16,
        CompressedLuminance = GL_COMPRESSED_LUMINANCE, Sluminance = GL_SLUMINANCE_EXT,
        Sluminance8 = GL_SLUMINANCE8_EXT, CompressedSluminance = GL_COMPRESSED_SLUMINANCE_EXT;
    LuminanceAlpha: LuminanceAlpha = GL_LUMINANCE_ALPHA, TwoComponents = TWO_COMPONENTS,
        Luminance4Alpha4 = GL_LUMINANCE4_ALPHA4, Luminance6Alpha2 = GL_LUMINANCE6_ALPHA2,
        Luminance8Alpha8 = GL_LUMINANCE8_ALPHA8, Luminance12Alpha4 = GL_LUMINANCE12_ALPHA4,
        Luminance12Alpha12 = GL_LUMINANCE12_ALPHA12, Luminance16Alpha16 = GL_LUMINANCE16_ALPHA16,
        CompressedLuminanceAlpha = GL_COMPRESSED_LUMINANCE_ALPHA, SluminanceAlpha = GL_SLUMINANCE_ALPHA_EXT,
        Sluminance8Alpha8 = GL_SLUMINANCE8_ALPHA8_EXT,
        CompressedSluminanceAlpha = GL_COMPRESSED_SLUMINANCE_ALPHA_EXT;
    Intensity: Intensity = GL_INTENSITY, Intensity4 = GL_INTENSITY4, Intensity8 = GL_INTENSITY8,
        Intensity12 = GL_INTENSITY12, Intensity16 = GL_INTENSITY16, CompressedIntensity = GL_COMPRESSED_INTENSITY;
    Red: Red = GL_RED, R8 = GL_R8, R16 = GL_R16, CompressedRed = GL_COMPRESSED_RED;
    Rg: Rg = GL_RG, Rg8 = GL_RG8, Rg16 = GL_RG16, CompressedRg = GL_COMPRESSED_RG;
    Rgb: Rgb = GL_RGB, ThreeComponents = THREE_COMPONENTS, R3G3B2 = GL_R3_G3_B2, Rgb4 = GL_RGB4, Rgb5 = GL_RGB5,
        Rgb8 = GL_RGB8, Rgb10 = GL_RGB10, Rgb12 = GL_RGB12, Rgb16 = GL_RGB16, CompressedRgb = GL_COMPRESSED_RGB,
        RgbDxt1 = GL_COMPRESSED_RGB_S3TC_DXT1_EXT, Srgb = GL_SRGB_EXT, Srgb8 = GL_SRGB8_EXT,
        CompressedSrgb = GL_COMPRESSED_SRGB_EXT, SrgbDxt1 = GL_COMPRESSED_SRGB_S3TC_DXT1_EXT;
    Rgba: Rgba = GL_RGBA, FourComponents = FOUR_COMPONENTS, Rgba2 = GL_RGBA2, Rgba4 = GL_RGBA4,
        Rgb5A1 = GL_RGB5_A1, Rgba8 = GL_RGBA8, Rgb10A2 = GL_RGB10_A2, Rgba12 = GL_RGBA12, Rgba16 = GL_RGBA16,
        CompressedRgba = GL_COMPRESSED_RGBA, RgbaDxt1 = GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
        RgbaDxt3 = GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, RgbaDxt5 = GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
        SrgbAlpha = GL_SRGB_ALPHA_EXT, Srgb8Alpha8 = GL_SRGB8_ALPHA8_EXT,
        CompressedSrgbAlpha = GL_COMPRESSED_SRGB_ALPHA_EXT, SrgbAlphaDxt1 = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
        SrgbAlphaDxt3 = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT,
        SrgbAlphaDxt5 = GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT;
    Depth: DepthComponent = GL_DEPTH_COMPONENT, Depth16 = GL_DEPTH_COMPONENT16, Depth24 = GL_DEPTH_COMPONENT24,
        Depth32 = GL_DEPTH_COMPONENT32, Depth32F = GL_DEPTH_COMPONENT32F;
    DepthStencil: DepthStencil = GL_DEPTH_STENCIL, Depth24Stencil8 = GL_DEPTH24_STENCIL8,
        Depth32FStencil8 = GL_DEPTH32F_STENCIL8;
    Stencil: StencilIndex = GL_STENCIL_INDEX, Stencil1 = GL_STENCIL_INDEX1, Stencil4 = GL_STENCIL_INDEX4,
        Stencil8 = GL_STENCIL_INDEX8, Stencil16 = GL_STENCIL_INDEX16;
}

impl BaseFormat {
    pub(crate) fn is_color(self) -> bool {
        !self.has_depth() && !self.has_stencil()
    }

    /// Whether it is red, green and blue, or the first of them, without alpha.
    pub(crate) fn is_opaque_color(self) -> bool {
        matches!(self, Self::Red | Self::Rg | Self::Rgb)
    }

    pub(crate) fn is_grey(self) -> bool {
        matches!(self, Self::Luminance | Self::LuminanceAlpha | Self::Intensity)
    }

    pub(crate) fn has_depth(self) -> bool {
        matches!(self, Self::Depth | Self::DepthStencil)
    }

    pub(crate) fn has_stencil(self) -> bool {
        matches!(self, Self::Stencil | Self::DepthStencil)
    }
}

impl InternalFormat {
    pub(crate) fn is_srgb(self) -> bool {
        use InternalFormat::*;
        matches!(
            self.uncompressed_choice(),
            Sluminance
                | Sluminance8
                | SluminanceAlpha
                | Sluminance8Alpha8
                | Srgb
                | Srgb8
                | SrgbDxt1
                | SrgbAlpha
                | Srgb8Alpha8
                | SrgbAlphaDxt1
                | SrgbAlphaDxt3
                | SrgbAlphaDxt5
        )
    }

    pub(crate) fn is_sized(self) -> bool {
        use InternalFormat::*;
        let is_named_for_base = matches!(
            self.uncompressed_choice(),
            Alpha
                | Luminance
                | LuminanceAlpha
                | Intensity
                | Red
                | Rg
                | Rgb
                | Rgba
                | DepthComponent
                | DepthStencil
                | StencilIndex
                | Sluminance
                | SluminanceAlpha
                | Srgb
                | SrgbAlpha
        );
        !is_named_for_base && !self.is_component_count()
    }

    pub(crate) fn is_component_count(self) -> bool {
        matches!(self, Self::OneComponent | Self::TwoComponents | Self::ThreeComponents | Self::FourComponents)
    }

    /// The generic compressed formats leave the choice to us (section 3.8.1), and we keep every bit.
    pub(crate) fn uncompressed_choice(self) -> Self {
        match self {
            Self::CompressedAlpha => Self::Alpha,
            Self::CompressedLuminance => Self::Luminance,
            Self::CompressedLuminanceAlpha => Self::LuminanceAlpha,
            Self::CompressedIntensity => Self::Intensity,
            Self::CompressedRed => Self::Red,
            Self::CompressedRg => Self::Rg,
            Self::CompressedRgb => Self::Rgb,
            Self::CompressedRgba => Self::Rgba,
            Self::CompressedSluminance => Self::Sluminance,
            Self::CompressedSluminanceAlpha => Self::SluminanceAlpha,
            Self::CompressedSrgb => Self::Srgb,
            Self::CompressedSrgbAlpha => Self::SrgbAlpha,
            other => other,
        }
    }
}
