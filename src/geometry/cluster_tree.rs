//! A static mesh, prepared for the sieve.
//!
//! A cluster tree holds some tens of thousands of triangles that follow one another. Its triangles are sorted into
//! clusters of neighbours, whatever their order of drawing, and each cluster has a box and its positions with no
//! repeats.

use super::assemble::{self, Triangle};
use super::mesh::{Mesh, MeshRange};
use crate::error::Result;
use crate::fragment::Kind;
use crate::memory::Charge;
use crate::simd::{LANES, Lanes};
use crate::types::ProvokingVertex;
use glam::{Vec3, Vec3A};
use std::hash::BuildHasher;

/// Smaller clusters share fewer of their vertices, and larger ones are less often dropped whole.
pub(super) const CLUSTER: usize = 64;
/// Eight clusters, whose boxes are one vector.
pub(super) const BRANCH: usize = LANES * CLUSTER;
/// It bounds the chunk that one tree can make.
const MOST_TRIANGLES: usize = 1 << 15;
/// What a triangle can take in a tree, and while that is made.
const MOST_BYTES_A_TRIANGLE: usize = 128;

const _: () = assert!(3 * CLUSTER <= 1 << u8::BITS, "a byte must be able to name any vertex of a cluster");

/// For the first, second and third corners of eight triangles, their places among a cluster's positions.
pub(super) type Corners = [[u8; LANES]; 3];

/// A box in each lane. Spare lanes repeat the last.
#[derive(Clone, Copy, Default)]
pub(super) struct Boxes {
    pub centres: [Lanes<f32>; 3],
    pub half_sizes: [Lanes<f32>; 3],
}

pub(crate) struct ClusterTree {
    /// Its runs and indices are empty.
    pub part: MeshRange,
    /// In the order of drawing, with the last vertex provoking.
    pub(super) triangles: Vec<Triangle>,
    /// The greatest size of each coordinate.
    pub(super) reach: Vec3,
    pub(super) branches: Vec<Boxes>,
    /// An entry for each branch.
    pub(super) clusters: Vec<Boxes>,
    /// The clusters' x, y and z, and where each cluster's start among them.
    pub(super) positions: Vec<[Lanes<f32>; 3]>,
    pub(super) first_positions: Vec<u32>,
    /// The triangles of each cluster. The last cluster is filled with repeats.
    pub(super) corners: Vec<Corners>,
    /// The same triangles' places in the order of drawing.
    pub(super) numbers: Vec<u16>,
    _charge: Charge,
}

/// A triangle while it is sorted.
#[derive(Clone, Copy)]
struct Member {
    /// Three times its centre.
    place: [f32; 3],
    number: u32,
}

impl ClusterTree {
    /// Gives none unless the parts, which follow one another, have only polygons at finite places with a w of 1.
    pub fn all_of(mesh: &Mesh, parts: &[MeshRange]) -> Result<Vec<Self>> {
        let is_plain = |part: &MeshRange| {
            let mut positions = mesh.rows[part.rows.clone()].iter().step_by(part.set.len());
            mesh.runs[part.runs.clone()].iter().all(|run| assemble::kind(run.mode) == Kind::Triangle)
                && positions.all(|position| position[3] == 1.0 && Vec3::from_slice(position).is_finite())
        };
        let mut trees = Vec::new();
        let mut rest = if parts.iter().all(is_plain) { parts } else { &[] };
        while let Some(first) = rest.first() {
            let most = rest.iter().take(MOST_TRIANGLES).map(MeshRange::elements).sum::<usize>().min(MOST_TRIANGLES);
            let _scratch = Charge::of(most * MOST_BYTES_A_TRIANGLE)?;
            let (mut part, mut triangles) = (MeshRange { indices: 0..0, runs: 0..0, ..first.clone() }, Vec::new());
            while let Some(next) = rest.first().filter(|next| triangles.len() + next.elements() <= MOST_TRIANGLES) {
                append_triangles(
                    mesh,
                    next,
                    ((next.rows.start - part.rows.start) / part.set.len()) as u32,
                    &mut triangles,
                );
                part.rows.end = next.rows.end;
                rest = &rest[1..];
            }
            if !triangles.is_empty() {
                trees.push(Self::new(mesh, part, triangles)?);
            }
        }
        Ok(trees)
    }

    fn new(mesh: &Mesh, part: MeshRange, mut triangles: Vec<Triangle>) -> Result<Self> {
        let (rows, stride) = (&mesh.rows[part.rows.clone()], part.set.len());
        let corners_of =
            |&[a, b, c, _]: &Triangle| [a, b, c].map(|vertex| Vec3A::from_slice(&rows[vertex as usize * stride]));
        let member =
            |(triangle, number)| Member { place: corners_of(triangle).into_iter().sum::<Vec3A>().into(), number };
        let mut members: Vec<Member> = triangles.iter().zip(0..).map(member).collect();
        sort_into_clusters(&mut members);
        members.resize(members.len().next_multiple_of(CLUSTER), members[members.len() - 1]);

        let (mut positions, mut first_positions, mut bounds) = (Vec::new(), vec![0], Vec::new());
        let mut corners = Vec::with_capacity(members.len() / LANES);
        let mut welder = Welder::default();
        for cluster in members.chunks(CLUSTER) {
            welder.positions.clear();
            for vector in cluster.chunks(LANES) {
                let mut places = Corners::default();
                for (lane, member) in vector.iter().enumerate() {
                    for (places, corner) in places.iter_mut().zip(corners_of(&triangles[member.number as usize])) {
                        places[lane] = welder.place_of(corner);
                    }
                }
                corners.push(places);
            }
            bounds.push(union(welder.positions.iter().map(|&position| [position; 2])));
            positions.extend(welder.positions.chunks(LANES).map(|some| transposed(some, |&position| position)));
            first_positions.push(positions.len() as u32);
        }
        let of_branches: Vec<_> = bounds.chunks(LANES).map(|some| union(some.iter().copied())).collect();
        let [low, high] = union(of_branches.iter().copied());
        triangles.shrink_to_fit();
        positions.shrink_to_fit();
        let numbers: Vec<u16> = members.iter().map(|member| member.number as u16).collect();
        let lists = [
            size_of_val(&triangles[..]),
            size_of_val(&positions[..]),
            size_of_val(&corners[..]),
            size_of_val(&numbers[..]),
        ];
        Ok(Self {
            _charge: Charge::of(lists.into_iter().sum::<usize>() + 2 * of_branches.len() * size_of::<Boxes>())?,
            part,
            triangles,
            reach: low.abs().max(high.abs()).into(),
            branches: of_branches.chunks(LANES).map(Boxes::of).collect(),
            clusters: bounds.chunks(LANES).map(Boxes::of).collect(),
            positions,
            first_positions,
            corners,
            numbers,
        })
    }

    pub fn triangle_count(&self) -> usize {
        self.triangles.len()
    }
}

/// The part's vertices are numbered from `first_vertex`.
fn append_triangles(mesh: &Mesh, part: &MeshRange, first_vertex: u32, triangles: &mut Vec<Triangle>) {
    let start = triangles.len();
    for run in &mesh.runs[part.runs.clone()] {
        assemble::triangles(run, &mesh.indices[part.indices.clone()], ProvokingVertex::Last, triangles);
    }
    for [corners @ .., flags] in &mut triangles[start..] {
        corners.iter_mut().for_each(|vertex| *vertex += first_vertex);
        *flags += first_vertex << assemble::flag::PROVOKING_SHIFT;
    }
}

/// Halves them along their longest side again and again, between branches first and then between clusters.
fn sort_into_clusters(members: &mut [Member]) {
    if members.len() <= CLUSTER {
        return;
    }
    let [low, high] = union(members.iter().map(|member| [Vec3A::from(member.place); 2]));
    let axis = (high - low).max_position();
    let unit = if members.len() > BRANCH { BRANCH } else { CLUSTER };
    let middle = members.len().div_ceil(unit) / 2 * unit;
    members.select_nth_unstable_by(middle, |a, b| a.place[axis].total_cmp(&b.place[axis]));
    let (first, second) = members.split_at_mut(middle);
    sort_into_clusters(first);
    sort_into_clusters(second);
}

/// Each box is its lowest and its highest corner.
fn union(boxes: impl Iterator<Item = [Vec3A; 2]>) -> [Vec3A; 2] {
    boxes.fold([Vec3A::INFINITY, Vec3A::NEG_INFINITY], |[low, high], other| [low.min(other[0]), high.max(other[1])])
}

/// From one to eight items. Spare lanes repeat the last.
fn transposed<T>(items: &[T], vector_of: impl Fn(&T) -> Vec3A) -> [Lanes<f32>; 3] {
    let vectors: [Vec3A; LANES] = std::array::from_fn(|lane| vector_of(&items[lane.min(items.len() - 1)]));
    [0, 1, 2].map(|axis| Lanes(vectors.map(|vector| vector[axis])))
}

impl Boxes {
    fn of(boxes: &[[Vec3A; 2]]) -> Self {
        Self {
            centres: transposed(boxes, |&[low, high]| low * 0.5 + high * 0.5),
            half_sizes: transposed(boxes, |&[low, high]| high * 0.5 - low * 0.5),
        }
    }
}

/// Finds the repeats among a cluster's positions. One that it misses is only placed twice.
struct Welder {
    positions: Vec<Vec3A>,
    /// Where a position with each hash was last put.
    places: [u8; Self::HASHES],
}

impl Default for Welder {
    fn default() -> Self {
        Self { positions: Vec::new(), places: [0; Self::HASHES] }
    }
}

impl Welder {
    const HASHES: usize = 4096;

    fn place_of(&mut self, position: Vec3A) -> u8 {
        let hash = rustc_hash::FxBuildHasher.hash_one(position.to_array().map(f32::to_bits));
        let place = &mut self.places[hash as usize % Self::HASHES];
        if self.positions.get(usize::from(*place)) != Some(&position) {
            *place = self.positions.len() as u8;
            self.positions.push(position);
        }
        *place
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::{PIECE, RowSet, Run};
    use crate::types::Primitive;

    fn soup(pieces: usize) -> (Mesh, Vec<MeshRange>) {
        let (mut dice, mut mesh) = (fastrand::Rng::with_seed(10), Mesh::default());
        let piece = |_| {
            let mut part = mesh.start(RowSet::first(1));
            for _ in 0..PIECE / 3 {
                let [x, y] = [dice.u8(..), dice.u8(..)].map(f32::from);
                mesh.rows.extend([[x, y, 0.0, 1.0], [x + 1.0, y, 0.0, 1.0], [x, y + 1.0, 0.0, 1.0]]);
            }
            mesh.runs.push(Run {
                mode: Primitive::Triangles,
                start: 0,
                count: PIECE as u32,
                continues: false,
                is_unfinished: false,
            });
            mesh.extend(&mut part);
            part
        };
        let parts = (0..pieces).map(piece).collect();
        (mesh, parts)
    }

    #[test]
    fn clusters_hold_every_triangle_within_small_boxes() {
        let (mesh, parts) = soup(40);
        let trees = ClusterTree::all_of(&mesh, &parts).unwrap();
        assert_eq!((trees.len(), trees.iter().map(ClusterTree::triangle_count).sum()), (2, 40 * PIECE / 3));
        for tree in trees {
            let mut is_listed = vec![false; tree.triangles.len()];
            for (slot, &number) in tree.numbers.iter().enumerate() {
                is_listed[usize::from(number)] = true;
                let cluster = slot / CLUSTER;
                let (boxes, lane) = (&tree.clusters[cluster / LANES], cluster % LANES);
                let places = tree.corners[slot / LANES].map(|places| places[slot % LANES]);
                for (place, vertex) in places.into_iter().zip(tree.triangles[usize::from(number)]) {
                    let vector = &tree.positions[tree.first_positions[cluster] as usize + usize::from(place) / LANES];
                    let position = vector.map(|axis| axis.0[usize::from(place) % LANES]);
                    assert_eq!(position, mesh.rows[tree.part.rows.start + vertex as usize][..3]);
                    for ((at, centres), half_sizes) in position.into_iter().zip(boxes.centres).zip(boxes.half_sizes) {
                        assert!((at - centres.0[lane]).abs() <= half_sizes.0[lane] && half_sizes.0[lane] < 32.0);
                    }
                }
            }
            assert!(!is_listed.contains(&false));
        }
    }

    #[test]
    fn a_mesh_with_a_stray_position_has_no_trees() {
        for stray in [[0.0, f32::NAN, 0.0, 1.0], [f32::INFINITY, 0.0, 0.0, 1.0], [0.0, 0.0, 0.0, 2.0]] {
            let (mut mesh, parts) = soup(2);
            mesh.rows[5000] = stray;
            assert!(ClusterTree::all_of(&mesh, &parts).unwrap().is_empty());
        }
    }
}
