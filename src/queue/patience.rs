//! Gives up a gamble for a while each time that it is lost, and for longer each time.

/// After a first loss it lets this many chances go. A lost gamble then costs a small share of the frames.
const FIRST_PAUSE: u32 = 16;
const MOST_DOUBLINGS: u32 = 6;

#[derive(Default)]
pub(super) struct Patience {
    losses: u32,
    pause: u32,
    /// The chances that it has taken since the last loss.
    streak: u32,
}

impl Patience {
    pub fn lose(&mut self) {
        self.pause = FIRST_PAUSE << self.losses.min(MOST_DOUBLINGS);
        self.losses += 1;
        self.streak = 0;
    }

    /// Whether to take this chance.
    pub fn dares(&mut self) -> bool {
        if self.pause > 0 {
            self.pause -= 1;
            return false;
        }
        self.streak = self.streak.saturating_add(1);
        if self.streak > FIRST_PAUSE {
            self.losses = 0;
        }
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pause_after_a_loss(patience: &mut Patience) -> usize {
        patience.lose();
        std::iter::repeat_with(|| patience.dares()).take_while(|dares| !dares).count()
    }

    #[test]
    fn pauses_double_up_to_a_limit_and_a_streak_forgives() {
        let mut patience = Patience::default();
        assert_eq!([(); 8].map(|()| pause_after_a_loss(&mut patience)), [16, 32, 64, 128, 256, 512, 1024, 1024]);
        assert!((0..20).all(|_| patience.dares()));
        assert_eq!(pause_after_a_loss(&mut patience), 16);
    }
}
