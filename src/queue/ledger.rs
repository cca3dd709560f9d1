//! Decides which passes are left pending, and keeps track of them.
//!
//! Waiting is a gamble. It is lost when the pass has to be drawn whole after all, later and from a cold cache. So each
//! texture has a record of its own, and the textures that have none yet share one.

use super::Queue;
use super::patience::Patience;
use super::pending::{Claim, DrawnPlane, PendingPass};
use crate::error::Result;
use crate::framebuffer::{Attachment, Role, Targets};
use crate::shortcuts::{Shortcut, Skipping};
use crate::texture::{Image, SharedTexture, Texture};
use parking_lot::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Weak};

/// A smaller texture is drawn in about the time that scouting takes.
const LEAST_PIXELS: u32 = 512 * 512;
/// A texture that is drawn from itself in each frame would otherwise keep every frame.
const LONGEST_CHAIN: u32 = 3;
const MOST_PENDING_BYTES: usize = 64 << 20;
/// These bound the searches.
const MOST_PENDING_PASSES: usize = 64;
const MOST_RECORDS: usize = 64;

#[derive(Default)]
struct Record {
    patience: Patience,
    /// Since it was last consulted.
    payments: Arc<AtomicU64>,
}

struct Entry {
    pass: Weak<PendingPass>,
    bytes: usize,
    creditors: Vec<Weak<Mutex<Texture>>>,
}

#[derive(Default)]
pub(super) struct Ledger {
    records: Vec<(Weak<Mutex<Texture>>, Record)>,
    of_new_textures: Record,
    entries: Vec<Entry>,
    pub payments: Arc<AtomicU64>,
}

impl Ledger {
    /// If a pass on these targets should wait, gives what is to count its payments.
    pub fn consult(&mut self, targets: &Targets, skipping: Skipping) -> Option<Arc<AtomicU64>> {
        let is_large = targets.area.width * targets.area.height >= LEAST_PIXELS || skipping == Skipping::Always;
        if skipping == Skipping::Off || targets.samples > 1 || !is_large {
            return None;
        }
        let (attachment, _) = targets.uses().find(|(attachment, _)| !attachment.is_renderbuffer)?;
        let record = self.record_of(&attachment.texture);
        if record.payments.swap(0, Relaxed) > 0 {
            record.patience.lose();
        }
        (record.patience.dares() || skipping == Skipping::Always).then(|| record.payments.clone())
    }

    fn record_of(&mut self, texture: &SharedTexture) -> &mut Record {
        self.records.retain(|(known, _)| known.strong_count() > 0);
        if let Some(index) = self.records.iter().position(|(known, _)| known.as_ptr() == Arc::as_ptr(texture)) {
            return &mut self.records[index].1;
        }
        if self.records.len() < MOST_RECORDS {
            self.records.push((Arc::downgrade(texture), Record::default()));
        }
        &mut self.of_new_textures
    }

    fn has_room_for(&mut self, bytes: usize) -> bool {
        self.entries.retain(|entry| entry.pass.strong_count() > 0);
        let pending: usize = self.entries.iter().map(|entry| entry.bytes).sum();
        self.entries.len() < MOST_PENDING_PASSES && pending + bytes <= MOST_PENDING_BYTES
    }

    /// A pending pass keeps alive all that it samples and draws, even what the program has deleted.
    pub fn pay_all(&mut self) {
        for texture in self.entries.drain(..).flat_map(|entry| entry.creditors).filter_map(|texture| texture.upgrade())
        {
            // The call that is short of memory may be holding it.
            texture.try_lock().inspect(|texture| texture.pay_debts());
        }
    }
}

impl Queue {
    /// Whether the work so far can wait, and should.
    pub(super) fn may_hold(&mut self) -> bool {
        let can_wait = self.jobs == 0 && self.survey.is_self_contained() && self.survey.chain < LONGEST_CHAIN;
        let Some(targets) = self.targets.as_ref().filter(|_| can_wait) else { return false };
        if self.held.is_empty() {
            self.witness = self.ledger.consult(targets, self.skipping);
        }
        self.witness.is_some()
    }

    /// Leaves the held jobs to be owed to their images. If it cannot, they stay held.
    pub(super) fn leave_pending(&mut self) {
        let (Some(targets), Some(witness)) = (self.targets.clone(), self.witness.take()) else { return };
        let uses: Vec<_> = targets.uses().filter(|&(_, role)| self.survey.cleared.contains(role)).collect();
        let Some((buffers, texels)) = self.buffers_of(&targets, &uses) else { return };
        if !self.ledger.has_room_for(self.bytes) {
            return;
        }
        let witnesses = [witness, self.ledger.payments.clone()];
        let Ok(pass) = PendingPass::take_from(self, &targets, buffers, texels, witnesses).map(Arc::new) else { return };
        let owe = |(buffer, &(attachment, role)): (usize, &(&Attachment, Role))| -> Result {
            let mut texture = attachment.texture.lock();
            // Another context may have redefined the image since it was looked at.
            let slot = texture.slot(attachment.face, attachment.level).as_mut();
            let Some(image) = slot.filter(|image| image.info == pass.buffers[buffer].info) else { return Ok(()) };
            let replaced = if Arc::strong_count(image) > 1 {
                targets.planes_replaced(attachment, image, pass.survey.cleared)
            } else {
                [false; 2]
            };
            Image::unshare_to_replace(image, replaced)?
                .owe(role.plane(), Arc::new(Claim { pass: pass.clone(), buffer }));
            Ok(())
        };
        if let Err(error) = uses.iter().enumerate().try_for_each(owe) {
            self.failure = Some(error);
        }
        let creditors = uses.iter().map(|(attachment, _)| Arc::downgrade(&attachment.texture)).collect();
        self.ledger.entries.push(Entry { pass: Arc::downgrade(&pass), bytes: self.bytes, creditors });
        self.scratch.counts.add(Shortcut::PendingPass, 1);
    }

    /// With the texels of a plane. `None` unless the pass replaces the whole of each, and uses each once.
    fn buffers_of(&self, targets: &Targets, uses: &[(&Attachment, Role)]) -> Option<(Vec<DrawnPlane>, usize)> {
        let (mut buffers, mut texels) = (Vec::new(), 0);
        for (index, &(attachment, role)) in uses.iter().enumerate() {
            let image = attachment.image()?;
            let is_repeat =
                uses[..index].iter().any(|&(other, its_role)| its_role == role && other.is_same_image(attachment));
            let is_replaced = targets.planes_replaced(attachment, &image, self.survey.cleared)[role.plane() as usize];
            texels = image.plane_len(role.plane());
            if is_repeat || !is_replaced || image.info.samples > 1 || texels == 0 {
                return None;
            }
            buffers.push(DrawnPlane { role, info: image.info });
        }
        Some((buffers, texels))
    }
}
