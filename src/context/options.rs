//! Choices that are made when a context is created.

use super::drawing::buffers::SharedBuffer;
use super::drawing::lists::List;
use super::names::Names;
use crate::environment;
use crate::error::Result;
use crate::limits::THREADS;
use crate::simd::SimdLevel;
use crate::texture::SharedTexture;
use parking_lot::Mutex;
use std::sync::Arc;

/// How a [`Context`](super::Context) works. Neither the threads nor the vector level changes the picture.
///
/// ```
/// use fixedgl::{Context, ContextOptions, Surface, SurfaceOptions};
///
/// let surface = Surface::new(64, 64, SurfaceOptions::default())?;
/// let context = Context::with_options(surface, ContextOptions::default().with_threads(1))?;
/// assert_eq!(context.threads(), 1);
/// # Ok::<(), fixedgl::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ContextOptions {
    /// The threads that draw, counting the caller's: 1 to 256. The default is `FIXEDGL_THREADS`, or one for each
    /// core that the process's affinity and cgroup quota allow.
    pub threads: Option<usize>,
    /// The widest vector instructions to use. The default is `FIXEDGL_SIMD`, or the widest that the CPU has.
    pub simd: Option<SimdLevel>,
    /// Another context's objects, to share with it.
    pub share: Option<SharedObjects>,
    /// Where to send diagnostics. The default is standard error if `FIXEDGL_DEBUG` is set, and otherwise to look for none.
    pub diagnostics: Option<crate::debug::Sink>,
    /// Makes it a debug context, whose [debug output](super::Context::set_debug_output) starts switched on.
    pub debug_output: bool,
    /// Interpolates in window space, without perspective, as the first PlayStation did. This is not OpenGL: it is
    /// there to show why OpenGL does otherwise.
    pub affine: bool,
}

impl ContextOptions {
    builders! {
        with_threads(count: usize) => threads = Some(count);
        with_simd(ceiling: SimdLevel) => simd = Some(ceiling);
        with_share(objects: SharedObjects) => share = Some(objects);
        with_diagnostics(sink: crate::debug::Sink) => diagnostics = Some(sink);
        with_debug_output(is_on: bool) => debug_output = is_on;
        with_affine(is_on: bool) => affine = is_on;
    }

    pub(super) fn thread_count(&self) -> Result<usize> {
        if let Some(count) = self.threads {
            return super::within("threads", count, 1..=THREADS).map(|()| count);
        }
        let cores = || std::thread::available_parallelism().map_or(1, |cores| cores.get().min(THREADS));
        Ok(environment::threads()?.unwrap_or_else(cores))
    }

    /// The OpenGL version that a new context will report: 1.5, unless `FIXEDGL_GL_VERSION` is 2.0 or 2.1. Those are
    /// for programs that insist on them and use no shaders, which there still are none of.
    pub fn version(&self) -> Result<[u32; 2]> {
        Ok(environment::gl_version()?.unwrap_or([1, 5]))
    }

    pub(super) fn simd_ceiling(&self) -> Result<Option<SimdLevel>> {
        if self.simd.is_some() { Ok(self.simd) } else { environment::simd_ceiling() }
    }
}

/// The textures, display lists, buffer objects and renderbuffers that contexts share, on any threads.
///
/// A context sees another's change to a texture when it next binds the texture.
#[derive(Clone, Default)]
pub struct SharedObjects(pub(super) Arc<Tables>);

#[derive(Default)]
pub(super) struct Tables {
    pub textures: Mutex<Names<SharedTexture>>,
    pub renderbuffers: Mutex<Names<SharedTexture>>,
    pub samplers: Mutex<Names<super::textures::samplers::SharedSampler>>,
    pub lists: Mutex<Names<Arc<(List, crate::memory::Charge)>>>,
    pub buffers: Mutex<Names<SharedBuffer>>,
    pub framebuffers: Mutex<Names<Box<crate::framebuffer::Framebuffer>>>,
    pub fences: Mutex<Names<()>>,
    pub dropped: Arc<super::owned::Dropped>,
}

impl std::fmt::Debug for SharedObjects {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("SharedObjects").finish_non_exhaustive()
    }
}
