//! The typed state machine. Each file holds one topic of the specification: validate, then store.

mod diagnose;
mod drawing;
mod names;
mod observing;
mod options;
mod owned;
mod rectangles;
mod room;
mod scopes;
mod settings;
mod snapshot;
mod targets;
mod textures;

pub use drawing::arrays::ArrayInfo;
pub(crate) use drawing::buffers::MapRequest;
pub use drawing::buffers::{BufferInfo, MappedBuffer};
pub use drawing::evaluators::{EvaluatorMap, MapAxis};
pub use drawing::immediate::Coordinates;
pub use observing::capture::Captured;
pub(crate) use observing::lost_names::NameKind;
pub use options::{ContextOptions, SharedObjects};
pub use owned::{OwnedList, OwnedTexture};
pub use rectangles::images::SaveAlpha;
pub use rectangles::pixel_modes::{Packing, StoreParameter, TransferParameter};
pub use settings::fragment_ops::FogParameter;
pub use settings::lighting::{LightModelParameter, LightParameter, MaterialParameter};
pub use settings::rasterization::PointParameter;
pub use targets::renderbuffers::Attached;
pub use textures::tex_env::{CombinePart, EnvParameter, TexGenParameter};
pub use textures::tex_objects::TexParameter;

use crate::data::ResultBuffer;
use crate::debug::Reporter;
use crate::error::{ErrorKind, Result};
use crate::framebuffer::{Surface, SurfaceOptions};
use crate::pixels::PixelMaps;
use crate::queue::Queue;
use crate::shortcuts::{Shortcut, Skipping};
use crate::simd::SimdLevel;
use crate::state::State;
use crate::types::{Capability, Hint, HintTarget, Rect};
use drawing::{array_objects, array_pieces, arrays, evaluators, immediate, lists};
use observing::{capture, debug_output, inspect, queries};
use settings::{attrib_stack, matrices};
use std::sync::Arc;
use targets::framebuffers;
use textures::tex_objects;

/// An OpenGL context: the state machine, and the buffers that it draws on.
///
/// Methods have OpenGL's names in snake case. One that is refused says why, and changes nothing. Drawing is
/// deferred until something reads the pixels, or until [`finish`](Self::finish).
///
/// ```
/// use fixedgl::{Buffers, Context, Primitive};
///
/// let mut context = Context::new(64, 64)?;
/// context.clear(Buffers::COLOR)?;
/// context.color([1.0, 0.0, 0.0, 1.0]);
/// context.begin(Primitive::Triangles)?;
/// for corner in [[-1.0, -1.0], [1.0, -1.0], [0.0, 1.0]] {
///     context.vertex(corner);
/// }
/// context.end()?;
/// assert_eq!(context.frame()?.get_pixel(32, 32).0, [255, 0, 0, 255]);
/// # Ok::<(), fixedgl::Error>(())
/// ```
pub struct Context {
    state: State,
    immediate: immediate::Immediate,
    queue: Queue,
    snapshot: snapshot::Snapshot,
    stacks: matrices::MatrixStacks,
    textures: tex_objects::TextureBindings,
    framebuffers: framebuffers::Framebuffers,
    client: arrays::ClientState,
    array_objects: array_objects::ArrayObjects,
    array_scratch: array_pieces::ArrayScratch,
    lists: lists::Lists,
    attrib_stack: Vec<attrib_stack::Saved>,
    client_stack: Vec<(crate::ClientAttribs, arrays::ClientState)>,
    pixel_maps: PixelMaps,
    maps: [EvaluatorMap; 18],
    capture: capture::Capture,
    queries: queries::Queries,
    inspection: inspect::Inspection,
    shared: SharedObjects,
    simd_level: SimdLevel,
    threads: usize,
    version: [u32; 2],
    affine: bool,
    pace: drawing::wear::Pace,
    pub(crate) debug_output: debug_output::DebugOutput,
    pub(crate) c_state: CState,
    /// Hears of each flush and swap, so that a window or a film can show it at once.
    pub(crate) on_present: Option<fn(&Surface, Presenting)>,
}

/// How a program has asked for its picture to be shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Presenting {
    Flush,
    Swap,
}

/// The state that only OpenGL's C spelling needs.
#[derive(Default)]
pub(crate) struct CState {
    /// What `glGetError` will report.
    pub error_flag: Option<ErrorKind>,
    pub selection: Option<Box<dyn ResultBuffer<u32>>>,
    pub feedback: Option<Box<dyn ResultBuffer<f32>>>,
    /// The addresses of a C program's debug callback and of its argument.
    pub debug_pointers: [usize; 2],
    /// Where the latest call that takes effect at once was made.
    pub caller: Option<&'static std::panic::Location<'static>>,
    pub lost_names: observing::lost_names::LostNames,
}

impl Context {
    /// A context on a new single-buffered surface with alpha, depth, stencil and accumulation buffers.
    pub fn new(width: u32, height: u32) -> Result<Self> {
        Self::with_options(Surface::new(width, height, SurfaceOptions::default())?, ContextOptions::default())
    }

    /// A context on any surface. The viewport and scissor box start at the surface's size.
    pub fn with_options(surface: Surface, options: ContextOptions) -> Result<Self> {
        crate::environment::warn_of_misspelt_names();
        let (threads, (simd_level, kernels)) = (options.thread_count()?, SimdLevel::choose(options.simd_ceiling()?));
        crate::memory::follow_variable()?;
        let version = options.version()?;
        let [width, height] = surface.size();
        let mut context = Self {
            state: State::new(Rect::sized(width, height)),
            immediate: Default::default(),
            queue: Queue::new(kernels, threads),
            snapshot: Default::default(),
            stacks: Default::default(),
            textures: Default::default(),
            framebuffers: framebuffers::Framebuffers::new(surface),
            client: Default::default(),
            array_objects: Default::default(),
            array_scratch: Default::default(),
            lists: Default::default(),
            attrib_stack: Vec::new(),
            client_stack: Vec::new(),
            pixel_maps: Default::default(),
            maps: evaluators::initial_maps(),
            capture: Default::default(),
            queries: Default::default(),
            inspection: Default::default(),
            shared: options.share.unwrap_or_default(),
            simd_level,
            threads,
            version,
            affine: options.affine,
            pace: Default::default(),
            debug_output: debug_output::DebugOutput::new(options.debug_output),
            c_state: CState::default(),
            on_present: None,
        };
        context.surface().employ(context.queue.crew());
        match options.diagnostics {
            Some(sink) => context.set_diagnostics(Some(sink)),
            None => context.set_reporter(Reporter::from_environment()),
        }
        Ok(context)
    }

    /// The current state: the typed form of `glGet` and `glIsEnabled`.
    pub fn state(&self) -> &State {
        &self.state
    }

    /// The textures, display lists, buffer objects and renderbuffers, for [`ContextOptions::share`].
    pub fn objects(&self) -> SharedObjects {
        self.shared.clone()
    }

    /// The OpenGL version that it reports. See [`ContextOptions::version`].
    pub fn version(&self) -> [u32; 2] {
        self.version
    }

    /// The vector instructions in use.
    pub fn simd_level(&self) -> SimdLevel {
        self.simd_level
    }

    /// The most threads that draw at once, counting the caller's.
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// For tests.
    #[doc(hidden)]
    pub fn set_skipping(&mut self, skipping: Skipping) {
        self.queue.skipping = skipping;
    }

    /// For tests: how often a shortcut has been taken in what is drawn so far.
    #[doc(hidden)]
    pub fn count_of(&self, shortcut: Shortcut) -> u64 {
        self.queue.count_of(shortcut)
    }

    /// Turns a switch on.
    pub fn enable(&mut self, capability: Capability) -> Result {
        self.set_enabled(capability, true)
    }

    /// Turns a switch off.
    pub fn disable(&mut self, capability: Capability) -> Result {
        self.set_enabled(capability, false)
    }

    /// Turns a switch on or off.
    pub fn set_enabled(&mut self, capability: Capability, on: bool) -> Result {
        self.command(move |context| {
            if context.state.is_enabled(capability) != on {
                context.diagnose_switch(capability, on);
                let state = context.change_state();
                if capability.is_per_unit() {
                    state.unit_mut().switches ^= 1 << capability as u32;
                } else {
                    state.materials = state.materials();
                    state.switches ^= 1 << capability as u32;
                }
            }
            Ok(())
        })
    }

    /// Records a preference. Hints never change the picture.
    pub fn hint(&mut self, target: HintTarget, hint: Hint) -> Result {
        self.set(move |state| state.hints[target as usize] = hint)
    }

    /// Draws everything that is queued, and returns when it is done. This is also `glFlush`.
    pub fn finish(&mut self) -> Result {
        self.draw_queued()?;
        self.present(Presenting::Flush);
        Ok(())
    }

    fn present(&self, presenting: Presenting) {
        if let Some(listener) = self.on_present {
            listener(self.surface(), presenting);
        }
    }

    /// Like [`Self::finish`], where the program has not asked for its picture to be shown.
    pub(crate) fn draw_queued(&mut self) -> Result {
        self.outside_block()?;
        self.delete_dropped()?;
        self.queue.flush();
        self.diagnose_finish();
        self.queue.failure.take().map_or(Ok(()), |error| Err(error.of_earlier_draws()))
    }

    /// Refuses the calls that may not come between `begin` and `end` (section 2.6.3).
    #[inline]
    pub(crate) fn outside_block(&self) -> Result {
        ensure!(!self.is_in_block(), InvalidOperation, "call", "it is not allowed between glBegin and glEnd");
        Ok(())
    }

    /// Runs a command that a display list can hold, or records it, or both. It may come within a block.
    #[inline]
    fn vertex_command(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        if self.lists.recording.is_none() { run(self) } else { self.record(lists::Command::Call(Arc::new(run))) }
    }

    /// Like [`Self::vertex_command`], for the commands that may not come within a block.
    #[inline]
    pub(crate) fn command(&mut self, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        self.vertex_command(move |context| context.outside_block().and_then(|()| run(context)))
    }

    /// Like [`Self::command`], for one that owns `bytes` of data beside its arguments.
    fn command_holding(&mut self, bytes: usize, run: impl Fn(&mut Self) -> Result + Send + Sync + 'static) -> Result {
        self.charge_recording(bytes);
        self.command(run)
    }

    /// A command that only stores state.
    fn set(&mut self, store: impl Fn(&mut State) + Send + Sync + 'static) -> Result {
        self.try_set(Ok(()), store)
    }

    /// A command that stores state if its arguments are valid. A display list keeps the error for when it runs.
    fn try_set(&mut self, validity: Result, store: impl Fn(&mut State) + Send + Sync + 'static) -> Result {
        self.command(move |context| validity.clone().map(|()| store(context.change_state())))
    }

    /// The state, for a change that later draws must see.
    fn change_state(&mut self) -> &mut State {
        self.snapshot.forget_pipeline();
        self.snapshot.forget_lighting();
        &mut self.state
    }
}

impl std::fmt::Debug for Context {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Context")
            .field("surface", self.surface())
            .field("simd_level", &self.simd_level)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// Checks that a number lies in a range. NaN lies in none.
fn within<T: PartialOrd + std::fmt::Debug>(
    argument: &'static str,
    value: T,
    range: impl std::ops::RangeBounds<T> + std::fmt::Debug,
) -> Result {
    ensure!(range.contains(&value), InvalidValue, argument, "{value:?} is not within {range:?}");
    Ok(())
}

/// Clamps to 0..1. NaN becomes 0.
fn saturate(value: f64) -> f64 {
    if value > 0.0 { value.min(1.0) } else { 0.0 }
}

fn saturate_color(color: impl Into<glam::Vec4>) -> glam::Vec4 {
    color.into().map(|channel| saturate(channel.into()) as f32)
}
