//! A pass that has been left undrawn, and is owed to its images.
//!
//! It starts by clearing whatever it uses, so it needs nothing that those images held. It never changes, and can be
//! drawn any number of times: whole, for whoever uses an image's texels, or in [excerpts](super::excerpts).

use super::Queue;
use super::survey::Survey;
use crate::crew::{Workers, help_or_wait};
use crate::error::Result;
use crate::framebuffer::{Attachment, Role, Targets};
use crate::geometry::Job;
use crate::memory::Charge;
use crate::simd::Kernels;
use crate::texture::{Debt, DepthFormat, Image, ImageInfo, Plane, TexelArray};
use crate::types::Rect;
use parking_lot::Mutex;
use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// One of the planes that a pass draws on.
#[derive(Clone, Copy)]
pub(super) struct DrawnPlane {
    pub role: Role,
    pub info: ImageInfo,
}

pub(super) struct PendingPass {
    pub jobs: Vec<Job>,
    pub survey: Survey,
    pub buffers: Vec<DrawnPlane>,
    pub area: Rect,
    /// How many excerpts have been drawn from it.
    pub excerpts: AtomicU64,
    depth_format: DepthFormat,
    /// While one buffer is paid, the others are drawn here and thrown away: their images may have moved on.
    spare_planes: Mutex<Vec<TexelArray>>,
    kernels: Kernels,
    workers: Arc<Workers>,
    /// Each counts its payments.
    witnesses: [Arc<AtomicU64>; 2],
    _charge: Charge,
}

/// What one plane is owed.
pub(super) struct Claim {
    pub pass: Arc<PendingPass>,
    pub buffer: usize,
}

impl Claim {
    pub fn of(image: &Image) -> Option<Arc<Self>> {
        let debt: Arc<dyn Any + Send + Sync> = image.debt()?;
        debt.downcast().ok()
    }
}

impl Debt for Claim {
    fn pay(&self, texels: TexelArray) -> TexelArray {
        self.pass.draw_whole(self.buffer, texels)
    }
}

impl PendingPass {
    /// Takes the queue's held jobs, unless there is no memory to keep and pay them. A plane has this many `texels`.
    pub fn take_from(
        queue: &mut Queue,
        targets: &Targets,
        buffers: Vec<DrawnPlane>,
        texels: usize,
        witnesses: [Arc<AtomicU64>; 2],
    ) -> Result<Self> {
        let charge = Charge::of(queue.bytes + (buffers.len() - 1) * texels * size_of::<u32>())?;
        let spare_planes = buffers[1..].iter().map(|_| TexelArray::reserved(texels)).collect::<Result<_>>()?;
        Ok(Self {
            jobs: std::mem::take(&mut queue.held),
            survey: queue.survey.clone(),
            buffers,
            area: targets.area,
            excerpts: AtomicU64::new(0),
            depth_format: targets.depth_format,
            spare_planes: Mutex::new(spare_planes),
            kernels: queue.shared.kernels,
            workers: queue.workers.clone(),
            witnesses,
            _charge: charge,
        })
    }

    fn draw_whole(&self, wanted: usize, texels: TexelArray) -> TexelArray {
        self.witnesses.iter().for_each(|payments| _ = payments.fetch_add(1, Relaxed));
        let mut planes = loop {
            match self.spare_planes.try_lock() {
                Some(planes) => break planes,
                None => help_or_wait(),
            }
        };
        planes.insert(wanted, texels);
        let attachments: Vec<_> =
            self.buffers.iter().zip(planes.drain(..)).map(|(buffer, texels)| buffer.around(texels)).collect();

        // A worker must not wait for the others, which may be waiting for this very payment.
        let is_worker = rayon_core::current_thread_index().is_some();
        let mut queue =
            Queue::with_workers(self.kernels, if is_worker { Arc::new(Workers::new(1)) } else { self.workers.clone() });
        queue.targets = Some(Arc::new(self.targets_of(&attachments)));
        for job in &self.jobs {
            queue.job.clone_from(job);
            queue.pass_on();
            queue.advance();
        }
        queue.flush();
        planes.extend(self.buffers.iter().zip(&attachments).map(|(buffer, attachment)| buffer.take_from(attachment)));
        planes.remove(wanted)
    }

    fn targets_of(&self, attachments: &[Attachment]) -> Targets {
        let with_role = |role| {
            self.buffers
                .iter()
                .zip(attachments)
                .filter(move |(buffer, _)| buffer.role == role)
                .map(|(_, attachment)| attachment.clone())
        };
        Targets {
            area: self.area,
            samples: 1,
            colors: with_role(Role::Color).collect(),
            depth: with_role(Role::Depth).next(),
            stencil: with_role(Role::Stencil).next(),
            depth_format: self.depth_format,
        }
    }
}

impl DrawnPlane {
    fn around(&self, texels: TexelArray) -> Attachment {
        let mut planes: [TexelArray; 2] = Default::default();
        planes[self.role.plane() as usize] = texels.filled_in();
        Attachment::holding(Arc::new(Image::with_planes(self.info, planes)))
    }

    fn take_from(&self, attachment: &Attachment) -> TexelArray {
        let image = attachment.texture.lock().slot(0, 0).take().and_then(Arc::into_inner);
        let mut image = image.expect("only the payment has seen this image");
        if self.role.plane() == Plane::Main {
            image.close_seams();
        }
        image.take_plane(self.role.plane())
    }
}
