//! Regular patterns, and colours for a pattern's values.

use crate::Result;
use glam::{Vec3, Vec4};

/// Whether a point is in an odd cell of a board of cubes with this side.
pub fn checker(point: Vec3, side: f32) -> bool {
    (point / side).floor().element_sum().rem_euclid(2.0) == 1.0
}

/// Whether sin(πx / width) is positive.
pub fn stripes(x: f32, width: f32) -> bool {
    (x / width).rem_euclid(2.0) < 1.0
}

/// (1 + sin(πx / width)) / 2.
pub fn smooth_stripes(x: f32, width: f32) -> f32 {
    (1.0 + libm::sinf(std::f32::consts::PI * x / width)) / 2.0
}

/// Turns a value into a colour, by blending between stops.
#[derive(Clone, Debug, PartialEq)]
pub struct ColorMap(Vec<(f32, Vec4)>);

impl ColorMap {
    /// There must be at least one stop, and their values must not fall. Two equal ones make a sharp step.
    pub fn new<C: Into<Vec4>>(stops: impl IntoIterator<Item = (f32, C)>) -> Result<Self> {
        let stops: Vec<_> = stops.into_iter().map(|(value, color)| (value, color.into())).collect();
        ensure!(!stops.is_empty(), InvalidValue, "stops", "there are none");
        ensure!(stops.is_sorted_by(|a, b| a.0 <= b.0), InvalidValue, "stops", "their values are not in rising order");
        Ok(Self(stops))
    }

    /// Beyond the ends, the colour of the nearest stop.
    pub fn color(&self, value: f32) -> Vec4 {
        let next = self.0.partition_point(|stop| stop.0 <= value);
        let (low, high) = (self.0[next.saturating_sub(1)], self.0[next.min(self.0.len() - 1)]);
        if low.0 < high.0 { low.1.lerp(high.1, (value - low.0) / (high.0 - low.0)) } else { low.1 }
    }
}
