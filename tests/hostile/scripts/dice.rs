//! Arguments from bytes: mostly sensible, so that calls get through, and often extreme.

pub struct Dice<'a>(pub &'a [u8]);

const FLOATS: [f32; 14] = [
    f32::NAN,
    f32::INFINITY,
    f32::NEG_INFINITY,
    f32::MAX,
    f32::MIN,
    1e-42,
    -1e-42,
    1e-20,
    1e9,
    -1e9,
    16_777_216.0,
    65_536.0,
    300.0,
    -0.0,
];
const INTEGERS: [i32; 12] =
    [i32::MIN, i32::MIN + 1, i32::MAX, i32::MAX - 1, 1 << 30, -(1 << 30), 65_537, 16_384, -16_384, 255, -1, -2];

impl Dice<'_> {
    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn flag(&mut self) -> bool {
        self.byte() % 2 == 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[usize::from(self.byte()) % choices.len()]
    }

    pub fn float(&mut self) -> f32 {
        match self.byte() {
            byte @ ..200 => f32::from(byte) / 80.0 - 1.25,
            200..225 => 1.0,
            225..230 => f32::from_bits(u32::from_le_bytes(std::array::from_fn(|_| self.byte()))),
            _ => self.pick(&FLOATS),
        }
    }

    pub fn floats<const N: usize>(&mut self) -> [f32; N] {
        std::array::from_fn(|_| self.float())
    }

    pub fn double(&mut self) -> f64 {
        f64::from(self.float()) * self.pick(&[1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1e300, 1e-300])
    }

    /// Usually below `usual`.
    pub fn int(&mut self, usual: u8) -> i32 {
        match self.byte() {
            byte @ ..240 => (byte % usual).into(),
            _ => self.pick(&INTEGERS),
        }
    }

    pub fn name(&mut self) -> u32 {
        self.int(3) as u32
    }

    /// Sometimes too short for what it is wanted for.
    pub fn data(&mut self) -> Vec<u8> {
        let (length, first, step) = (self.pick(&[4096, 4096, 4096, 40_000, 64, 7, 0]), self.byte(), self.byte());
        (0..length).map(|index: u32| first.wrapping_add(step.wrapping_mul(index as u8))).collect()
    }
}
