//! Evaluates splines for the callbacks of `GLU_NURBS_TESSELLATOR` mode. It makes no call to OpenGL.

use super::pieces::{Output, Piece};
use super::spline::{Net, Spline, bezier_point};
use crate::gl::*;
use glam::{DVec2, DVec3, DVec4, Vec4Swizzles};

type Attribute<const N: usize> = Option<Box<dyn FnMut([GLfloat; N])>>;

#[derive(Default)]
pub(super) struct Callbacks {
    pub begin: Option<Box<dyn FnMut(GLenum)>>,
    pub vertex: Attribute<3>,
    pub normal: Attribute<3>,
    pub color: Attribute<4>,
    pub tex_coord: Attribute<4>,
    pub end: Option<Box<dyn FnMut()>>,
}

/// Each attribute's spline, or its Bézier points in one piece.
struct Attributes<T> {
    positions: T,
    normals: Option<T>,
    colors: Option<T>,
    tex_coords: Option<T>,
}

pub(super) struct Vertices<'a> {
    callbacks: &'a mut Callbacks,
    splines: Attributes<&'a Spline>,
    piece: Piece,
    nets: Attributes<Net>,
}

/// A point of a Bézier curve, and its derivative divided by the degree.
fn point_and_slope(points: &[DVec4], share: f64) -> [DVec4; 2] {
    if points.len() == 1 {
        return [points[0], DVec4::ZERO];
    }
    let before = bezier_point(&points[..points.len() - 1], share);
    let after = bezier_point(&points[1..], share);
    [before.lerp(after, share), after - before]
}

fn net_point(net: &Net, shares: DVec2) -> DVec4 {
    bezier_point(&net.iter().map(|row| bezier_point(row, shares.y)).collect::<Vec<_>>(), shares.x)
}

/// As `GL_AUTO_NORMAL` defines it. There is none where an edge of the patch has shrunk to a point.
fn exact_normal(net: &Net, shares: DVec2) -> Option<DVec3> {
    let (points, slopes): (Vec<_>, Vec<_>) = net.iter().map(|row| point_and_slope(row, shares.y).into()).unzip();
    let [point, along_u] = point_and_slope(&points, shares.x);
    let along_v = bezier_point(&slopes, shares.x);
    let [along_u, along_v] = [along_u, along_v].map(|slope| slope.xyz() * point.w - point.xyz() * slope.w);
    let normal = along_u.cross(along_v);
    // Rounding leaves such an edge a tiny length, in any direction.
    (normal.length() > 1e-10 * along_u.length_squared().max(along_v.length_squared())).then(|| normal.normalize())
}

fn surface_normal(net: &Net, shares: DVec2) -> DVec3 {
    let just_inside = || exact_normal(net, shares.lerp(DVec2::splat(0.5), 1e-4));
    exact_normal(net, shares).or_else(just_inside).unwrap_or_default()
}

impl<'a> Vertices<'a> {
    pub fn new(callbacks: &'a mut Callbacks, splines: &'a [Spline], positions: &'a Spline) -> Self {
        // As with evaluators, the texture coordinates with the most components win.
        let find = |targets: &[GLenum]| {
            splines.iter().filter(|spline| targets.contains(&spline.target)).max_by_key(|spline| spline.components)
        };
        let tex_coords = [0, 1, 2, 3].map(|more| [GL_MAP1_TEXTURE_COORD_1 + more, GL_MAP2_TEXTURE_COORD_1 + more]);
        let splines = Attributes {
            positions,
            normals: find(&[GL_MAP1_NORMAL, GL_MAP2_NORMAL]),
            colors: find(&[GL_MAP1_COLOR_4, GL_MAP2_COLOR_4]),
            tex_coords: find(tex_coords.as_flattened()),
        };
        let nets = Attributes { positions: Net::new(), normals: None, colors: None, tex_coords: None };
        Self { callbacks, splines, piece: Piece::default(), nets }
    }

    fn give_vertex(&mut self, parameters: DVec2) {
        let [[u1, u2], [v1, v2]] = self.piece;
        let shares = (parameters - DVec2::new(u1, v1)) / DVec2::new(u2 - u1, v2 - v1);
        let Self { callbacks, nets, .. } = self;
        for (callback, net) in [(&mut callbacks.tex_coord, &nets.tex_coords), (&mut callbacks.color, &nets.colors)] {
            if let (Some(callback), Some(net)) = (callback, net) {
                callback(net_point(net, shares).as_vec4().into());
            }
        }
        if let Some(callback) = &mut callbacks.normal {
            let is_surface = self.splines.positions.target >= GL_MAP2_COLOR_4;
            let given = nets.normals.as_ref().map(|net| net_point(net, shares).xyz());
            if let Some(normal) = given.or_else(|| is_surface.then(|| surface_normal(&nets.positions, shares))) {
                callback(normal.as_vec3().into());
            }
        }
        if let Some(callback) = &mut callbacks.vertex {
            let point = net_point(&nets.positions, shares);
            callback((point.xyz() / point.w).as_vec3().into());
        }
    }
}

impl Output for Vertices<'_> {
    fn load(&mut self, piece: Piece) {
        let net = |spline: &Spline| spline.net(piece);
        self.piece = piece;
        self.nets = Attributes {
            positions: net(self.splines.positions),
            normals: self.splines.normals.map(net),
            colors: self.splines.colors.map(net),
            tex_coords: self.splines.tex_coords.map(net),
        };
    }

    fn block(&mut self, mode: GLenum, parameters: &mut dyn Iterator<Item = DVec2>) {
        self.callbacks.begin.iter_mut().for_each(|begin| begin(mode));
        parameters.for_each(|parameters| self.give_vertex(parameters));
        self.callbacks.end.iter_mut().for_each(|end| end());
    }
}
