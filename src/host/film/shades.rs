//! A few colours that stand for many.

use super::census::{Census, Color};
use color_quant::NeuQuant;

/// NeuQuant converges on about this many samples, whatever the frame's size.
const SAMPLES: usize = 50_000;
/// It has no factor in common with the samples, so stepping by it visits each once, and far from the last.
const SCATTERING_STEP: usize = 30_901;
/// The squared error of two levels in each channel, which nobody sees.
const UNSEEN_ERROR: u64 = 3 * 2 * 2;

pub(super) struct Shades {
    network: NeuQuant,
    pub colors: Vec<Color>,
    /// Their mean squared error among the pixels that they were learnt from.
    first_error: u64,
}

impl Shades {
    pub fn learn(count: usize, census: &Census) -> Self {
        let total: u64 = census.iter().map(|(_, usage)| u64::from(usage.pixels)).sum();
        let mut samples = Vec::with_capacity(SAMPLES);
        let mut seen = 0;
        for &([red, green, blue], usage) in census {
            seen += u64::from(usage.pixels);
            samples.resize((seen * SAMPLES as u64 / total) as usize, [red, green, blue, u8::MAX]);
        }
        // NeuQuant would take sorted samples in sweeps, and forget the start of each by its end.
        let scattered: Vec<_> = (0..SAMPLES).map(|index| samples[index * SCATTERING_STEP % SAMPLES]).collect();
        let network = NeuQuant::new(1, count, scattered.as_flattened());
        let colors = network.color_map_rgb().as_chunks().0.to_vec();
        let mut shades = Self { network, colors, first_error: 0 };
        shades.first_error = shades.mean_error(census);
        shades
    }

    pub fn nearest(&self, [red, green, blue]: Color) -> Color {
        self.colors[self.network.index_of(&[red, green, blue, u8::MAX])]
    }

    pub fn squared_error(&self, color: Color) -> u64 {
        color.into_iter().zip(self.nearest(color)).map(|(one, other)| u64::from(one.abs_diff(other)).pow(2)).sum()
    }

    fn mean_error(&self, census: &Census) -> u64 {
        let pixels: u64 = census.iter().map(|(_, usage)| u64::from(usage.pixels)).sum();
        let errors = census.iter().map(|&(color, usage)| self.squared_error(color) * u64::from(usage.pixels));
        errors.sum::<u64>() / pixels.max(1)
    }

    /// New shades make moving things shimmer, so the error may first double.
    pub fn suit(&self, census: &Census) -> bool {
        self.mean_error(census) <= (2 * self.first_error).max(UNSEEN_ERROR)
    }
}
