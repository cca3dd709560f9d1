//! The kinds of mistake, and how sure each is.

use crate::error::ErrorKind;

/// How sure a [`Diagnostic`](super::Diagnostic) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Level {
    /// An error, or a mistake that is nearly certain. `FIXEDGL_DEBUG=1` prints these.
    Certain,
    /// Often a mistake, and at times what the program means. `FIXEDGL_DEBUG=hints` adds these.
    Hint,
}

macro_rules! mistakes {
    ($($(#[$doc:meta])* $name:ident: $level:ident,)*) => {
        /// The kind of a [`Diagnostic`](super::Diagnostic).
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Mistake {
            /// A call was refused with an OpenGL error.
            Error(ErrorKind),
            $($(#[$doc])* $name,)*
        }

        impl Mistake {
            /// A hint becomes certain where it explains a picture with nothing in it.
            pub(crate) fn usual_level(self) -> Level {
                match self {
                    Self::Error(_) => Level::Certain,
                    $(Self::$name => Level::$level,)*
                }
            }
        }
    };
}

mistakes! {
    /// A call was made with no current context.
    NoContext: Certain,
    /// A texture lacks an image that it needs, so it is not applied.
    IncompleteTexture: Certain,
    /// A texture is bound and has coordinates, but texturing is never enabled.
    TexturingNotEnabled: Certain,
    /// Rows look tightly packed, but the unpack alignment expects padding.
    RowAlignment: Certain,
    /// A texture is multiplied by black.
    BlackColor: Hint,
    /// Lighting is on, and no light is.
    NoLight: Certain,
    /// A texture is drawn, and coordinates have never been given.
    NoTexCoords: Certain,
    /// `GL_CLAMP` with a linear filter mixes in the border colour.
    BorderSeam: Hint,
    /// A texture or a colour is transparent, and nothing uses its alpha.
    UnusedAlpha: Hint,
    /// The near plane is at zero.
    NearPlaneAtZero: Certain,
    /// Culling has removed everything.
    EverythingCulled: Certain,
    /// Everything lies outside the view.
    EverythingClipped: Certain,
    /// Everything lies behind the eye.
    EverythingBehindTheEye: Certain,
    /// The depth test hides what is drawn, and the depth buffer has never been cleared.
    DepthNeverCleared: Certain,

    /// A test or a mask discards every fragment.
    EverythingDiscarded: Certain,
    /// Everything is drawn in the colour of the background.
    SameAsBackground: Certain,
    /// A clear wipes out what has been drawn before it is shown.
    ClearedAfterDrawing: Hint,
    /// What is drawn is never flushed, swapped or read.
    NeverShown: Hint,
    /// Earlier frames show through, since colours are not cleared.
    ColorNotCleared: Hint,
    /// The clear colour is set after the clear.
    LateClearColor: Hint,

    /// Texturing is enabled on one unit or target, and the texture is bound to another.
    TextureBoundElsewhere: Certain,
    /// Texturing was switched off, and never on again.
    TexturingLeftOff: Hint,
    /// Texturing is still on for a shape or text that has no coordinates of its own.
    TexturingLeftOn: Hint,
    /// A texture is tinted by the colour of an earlier shape.
    LeftoverColor: Hint,
    /// Coordinates count texels where they should run from 0 to 1, or the other way.
    TexCoordScale: Hint,
    /// Generated coordinates take the place of given ones.
    TexGenLeftOn: Hint,
    /// A texture's internal format drops the alpha that blending or the alpha test needs.
    AlphaDropped: Hint,

    /// Colours are given in the range of another type.
    ColorRange: Hint,
    /// Pixels do not look like the type that they are said to have.
    PixelType: Hint,
    /// Pixels do not look like the format or the size that they are said to have.
    PixelLayout: Hint,
    /// Rows are read back with padding between them.
    PackAlignment: Hint,

    /// Lighting ignores `glColor`.
    ColorIgnored: Hint,
    /// A material has no effect.
    MaterialIgnored: Hint,
    /// A light is enabled, and lighting is not.
    LightingNotEnabled: Hint,
    /// Lit solids have no normals.
    NoNormals: Hint,
    /// Normals are not of unit length when they are lit.
    NormalLength: Hint,
    /// Normals point away from the viewer.
    NormalsInward: Hint,
    /// A highlight covers everything, since the shininess is 0.
    NoShininess: Hint,
    /// Lights are on, and add nothing.
    LightWithoutEffect: Hint,
    /// A texture takes the place of the lit colour.
    LightingReplaced: Hint,

    /// An earlier frame's depths hide what is drawn.
    DepthNotCleared: Hint,
    /// The depth mask is off while depths are cleared.
    MaskedDepthClear: Certain,
    /// Far faces cover near ones, since there is no depth test.
    NoDepthTest: Hint,
    /// The depth test is on, and there is no depth buffer.
    NoDepthBuffer: Certain,
    /// The stencil test is on, and there is no stencil buffer.
    NoStencilBuffer: Certain,
    /// The near plane is so close that depths cannot be told apart.
    DepthPrecision: Hint,
    /// The near plane is behind the eye, or beyond the far plane.
    PlanesOutOfOrder: Hint,
    /// A flat shape is hidden by an earlier one at the same depth.
    EqualDepths: Hint,
    /// Blending is on, with the function that changes nothing.
    NoBlendFunc: Hint,
    /// A transparent surface hides what is drawn behind it later.
    TransparentFirst: Hint,
    /// Culling removes the near faces of a solid.
    InsideOut: Hint,
    /// Culling removes a flat shape that is drawn in two dimensions.
    FlatShapeCulled: Hint,
    /// Smooth lines lack the blending that they need, or smooth polygons show cracks.
    Smoothing: Hint,

    /// A vertex comes outside `glBegin` and `glEnd`.
    VertexOutsideBlock: Certain,
    /// Vertices are left over that complete no primitive.
    SpareVertices: Hint,
    /// An attribute comes after the vertex that it is meant for.
    AttributeAfterVertex: Hint,
    /// A polygon is concave, or crosses itself.
    NotConvex: Hint,
    /// An array has a pointer, and is not enabled.
    ArrayNotEnabled: Hint,
    /// An array does not look like the type that it is said to have.
    ArrayType: Hint,

    /// The raster position lies outside the view, so text and images are not drawn.
    RasterPositionClipped: Hint,
    /// A bitmap does not have the current colour.
    RasterColor: Hint,

    /// A matrix has no inverse, or is not finite.
    DegenerateMatrix: Certain,
    /// A transform adds up from frame to frame.
    MatrixDrifts: Hint,
    /// A projection is multiplied onto another.
    ProjectionTwice: Hint,
    /// A projection is on the modelview stack, or a camera on the projection stack.
    WrongMatrixStack: Hint,
    /// A matrix is given row by row.
    TransposedMatrix: Hint,
    /// An angle is in radians.
    AngleInRadians: Hint,
    /// The projection or the viewport does not fit the window.
    ViewMismatch: Hint,

    /// A call was made within [`with_current`](crate::gl::with_current), which has the context.
    ContextLent: Certain,
    /// The names from `glGenTextures` or its kin were written to a copy, and the program uses 0 in their place.
    NamesLost: Certain,
    /// A draw names vertices or indices past the end of a buffer object.
    PastBufferEnd: Certain,
}
