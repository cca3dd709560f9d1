//! Finding and reading the files that a model names.

use super::text::{self, Source};
use crate::Result;
use crate::limits::{MAX_IMAGE_TEXELS, MODEL_FILE_BYTES};
use crate::texturing::Texels;
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

const MOST_WARNINGS: usize = 100;

pub(super) fn read(path: &Path) -> Result<Vec<u8>> {
    let failure = |cause: std::io::Error| error!(File, "path", "cannot read {}: {cause}", path.display());
    let details = std::fs::metadata(path).map_err(failure)?;
    ensure!(details.is_file(), File, "path", "{} is not a file", path.display());
    ensure!(details.len() <= MODEL_FILE_BYTES, File, "path", "{} has over {MODEL_FILE_BYTES} bytes", path.display());
    std::fs::read(path).map_err(failure)
}

/// The entry of a folder that has this name, or else has it in another letter case or encoding.
fn entry(folder: PathBuf, name: &str) -> Option<PathBuf> {
    let alike = || {
        let paths = std::fs::read_dir(folder.join(".")).ok()?.flatten().map(|entry| entry.file_name());
        paths.filter(|found| text::decode(found.as_encoded_bytes()).to_lowercase() == name.to_lowercase()).min()
    };
    Some(folder.join(name)).filter(|exact| exact.exists()).or_else(|| Some(folder.join(alike()?)))
}

/// Looks for a file where a source says that it is. Paths often come from another machine, so ever shorter ends of
/// the path are tried in the source's own folder.
pub(super) fn find(source: &Source, name: &str) -> Result<PathBuf, String> {
    let path = name.trim_matches('"').replace('\\', "/");
    let path = path.strip_prefix("file://").unwrap_or(&path);
    if path.contains("://") {
        return Err(format!("{name} is a URL, and none is fetched"));
    }
    let steps: Vec<&str> = path.split('/').filter(|step| !step.is_empty() && !step.ends_with(':')).take(64).collect();
    let folder = source.path.parent().unwrap_or(Path::new(""));
    let nearby = (0..steps.len()).filter_map(|first| steps[first..].iter().copied().try_fold(folder.to_owned(), entry));
    // Two slashes name a network share on Windows.
    let absolute = Some(PathBuf::from(path)).filter(|whole| whole.is_absolute() && !path.starts_with("//"));
    absolute.into_iter().chain(nearby).find(|found| found.is_file()).ok_or_else(|| format!("{name} is missing"))
}

/// What the files of one model share.
#[derive(Default)]
pub(super) struct Library {
    pub warnings: Vec<String>,
    causes: FxHashSet<String>,
    images: FxHashMap<PathBuf, Result<Arc<Texels>, String>>,
    texels: u64,
}

impl Library {
    /// Each cause is given once, with its first line.
    pub fn warn(&mut self, source: &Source, line: impl FnOnce() -> usize, cause: String) {
        if self.warnings.len() < MOST_WARNINGS && self.causes.insert(cause.clone()) {
            self.warnings.push(source.message(line(), cause));
        }
    }

    pub fn image(&mut self, source: &Source, name: &str) -> Result<Arc<Texels>, String> {
        let path = find(source, name)?;
        let load = |path: &PathBuf| {
            if self.texels >= MAX_IMAGE_TEXELS {
                return Err(format!("{name} is left out: the images hold over {MAX_IMAGE_TEXELS} texels already"));
            }
            let texels = crate::image_file::open_image(path).and_then(|image| Texels::from_image(&image));
            self.texels += texels.as_ref().map_or(0, |texels| texels.colors().len() as u64);
            texels.map(Arc::new).map_err(|error| error.rule().to_owned())
        };
        self.images.entry(path.canonicalize().unwrap_or(path)).or_insert_with_key(load).clone()
    }
}
