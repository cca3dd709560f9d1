//! The variables that put files in the place of a window.

use super::film::Film;
use super::script::Script;
use super::simulation::Simulation;
use crate::Result;
use crate::environment;
use std::path::{Path, PathBuf};

const DEFAULT_FRAMES: u32 = 100;
/// A film goes on for a second after the last scripted event, to show what came of it.
const FRAMES_AFTER_SCRIPT: u32 = 50;

#[cfg(feature = "window")]
pub(super) fn asks_for_files() -> bool {
    environment::output_path().is_some() || environment::input_path().is_some()
}

pub(super) fn simulation() -> Result<Simulation> {
    let script = environment::input_path().map(|path| Script::read(&path)).transpose()?.unwrap_or_default();
    let enough_for_script = script.last_frame().saturating_add(FRAMES_AFTER_SCRIPT);
    let frames = environment::frames()?.unwrap_or(DEFAULT_FRAMES.max(enough_for_script));
    let named = environment::output_path();
    let is_named = named.is_some();
    let film = Film::new(&named.unwrap_or_else(default_path), frames)
        .map_err(|cause| error!(InvalidValue, "FIXEDGL_OUT", "{}", cause.rule()))?;
    Ok(Simulation::standing_in(film, script, is_named))
}

/// A PNG file in the working folder, named after the program.
fn default_path() -> PathBuf {
    let program = std::env::args_os().next().map(PathBuf::from).unwrap_or_default();
    Path::new(program.file_name().unwrap_or("frame".as_ref())).with_extension("png")
}
