//! The long programs, on both sides.

use super::cases::judge::{COLOR, DEPTH};
use super::cases::long::{self, SIZE};
use fixedgl::reference::{self, Comparison};

/// Section 3.4.1 lets a line's fragments move by one pixel. Most do not.
const MOST_MOVED_SHARE: f64 = 0.1;

/// The pixels that are wrong, each with its difference in colour, and how many lie on a line that has moved.
fn wrong_and_moved(Comparison { ours, real, .. }: &Comparison) -> (Vec<(u32, u32, u8)>, usize) {
    let (mut wrong, mut moved) = (Vec::new(), 0);
    for (index, (x, y, color)) in ours.color.enumerate_pixels().enumerate() {
        let difference = (0..4).map(|channel| color[channel].abs_diff(real.color[(x, y)][channel])).max().unwrap();
        if ours.stencil[index] != real.stencil[index] {
            moved += 1;
        } else if f64::from(difference) > COLOR || (ours.depth[index] - real.depth[index]).abs() > DEPTH {
            wrong.push((x, y, difference));
        }
    }
    (wrong, moved)
}

#[test]
fn long_programs_agree() {
    for seed in super::seeds(25) {
        let comparison = reference::compare(SIZE[0], SIZE[1], || drop(long::run(seed, || {}))).unwrap();
        let (wrong, moved) = wrong_and_moved(&comparison);
        let on_lines = comparison.real.stencil.iter().filter(|&&bits| bits != 0).count();
        assert!(
            comparison.mismatches.is_empty() && wrong.is_empty() && moved as f64 <= on_lines as f64 * MOST_MOVED_SHARE,
            "seed {seed}: {} pixels are wrong, the worst {:?}; {moved} of {on_lines} on lines have moved\n{comparison}\nsee {}",
            wrong.len(),
            wrong.iter().max_by_key(|pixel| pixel.2),
            super::keep_pictures(&format!("long-{seed}"), &comparison)
        );
    }
}
