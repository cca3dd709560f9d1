//! Finding and reading the files that a model names.

use super::text::{self, Source};
use super::warnings::Warnings;
use crate::limits::MAX_IMAGE_TEXELS;
use crate::texturing::Texels;
use rustc_hash::FxHashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone)]
pub(super) struct Image {
    pub texels: Arc<Texels>,
    /// Whether any texel is not grey.
    pub has_color: bool,
    /// Whether any texel is not opaque.
    pub has_alpha: bool,
}

impl Image {
    fn new(texels: Texels) -> Self {
        Self {
            has_color: texels.colors().iter().any(|[red, green, blue, _]| red != green || green != blue),
            has_alpha: texels.colors().iter().any(|texel| texel[3] < 255),
            texels: Arc::new(texels),
        }
    }
}

/// A folder's entries, by their names in lower case.
type Listing = FxHashMap<String, OsString>;

fn list(folder: &Path) -> Listing {
    let entries = std::fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
    let mut names: Vec<OsString> = entries.map(|entry| entry.file_name()).collect();
    // Of names that differ only in case, the lowest wins on every system.
    names.sort();
    names.into_iter().rev().map(|name| (text::decode(name.as_encoded_bytes()).to_lowercase(), name)).collect()
}

/// What the files of one model share.
#[derive(Default)]
pub(super) struct Library {
    pub warnings: Warnings,
    listings: FxHashMap<PathBuf, Listing>,
    /// By the file that names one, and the name that it gives.
    named_images: FxHashMap<(PathBuf, String), Result<Image, String>>,
    images: FxHashMap<PathBuf, Result<Image, String>>,
    texels: u64,
}

impl Library {
    /// The entry of a folder that has this name, or else has it in another letter case or encoding.
    fn entry(&mut self, folder: PathBuf, name: &str) -> Option<PathBuf> {
        Some(folder.join(name)).filter(|exact| exact.exists()).or_else(|| {
            let real_folder = folder.join(".").canonicalize().ok()?;
            let listing = self.listings.entry(real_folder).or_insert_with(|| list(&folder));
            Some(folder.join(listing.get(&name.to_lowercase())?))
        })
    }

    /// Looks for a file where a source says that it is. Paths often come from another machine, so ever shorter ends of
    /// the path are tried in the source's own folder.
    pub fn find(&mut self, source: &Source<'_>, name: &str) -> Result<PathBuf, String> {
        let path = name.trim_matches('"').replace('\\', "/");
        let path = path.strip_prefix("file://").unwrap_or(&path);
        if path.contains("://") {
            return Err(format!("{name} is a URL, and none is fetched"));
        }
        let steps: Vec<&str> =
            path.split('/').filter(|step| !step.is_empty() && !step.ends_with(':')).take(64).collect();
        let folder = source.path.parent().unwrap_or(Path::new(""));
        let nearby = (0..steps.len()).filter_map(|first| {
            steps[first..].iter().try_fold(folder.to_owned(), |folder, step| self.entry(folder, step))
        });
        // Two slashes name a network share on Windows.
        let absolute = Some(PathBuf::from(path)).filter(|whole| whole.is_absolute() && !path.starts_with("//"));
        absolute.into_iter().chain(nearby).find(|found| found.is_file()).ok_or_else(|| format!("{name} is missing"))
    }

    pub fn image(&mut self, source: &Source<'_>, name: &str) -> Result<Image, String> {
        let key = (source.path.to_owned(), name.to_owned());
        if let Some(known) = self.named_images.get(&key) {
            return known.clone();
        }
        let image = self.find(source, name).and_then(|path| self.image_at(path, name));
        self.named_images.entry(key).or_insert(image).clone()
    }

    fn image_at(&mut self, path: PathBuf, name: &str) -> Result<Image, String> {
        let load = |path: &PathBuf| {
            if self.texels >= MAX_IMAGE_TEXELS {
                return Err(format!("{name} is left out: the images hold over {MAX_IMAGE_TEXELS} texels already"));
            }
            let texels = crate::image_file::open_image(path).and_then(|image| Texels::from_image(&image));
            self.texels += texels.as_ref().map_or(0, |texels| texels.colors().len() as u64);
            texels.map(Image::new).map_err(|error| error.rule().to_owned())
        };
        self.images.entry(path.canonicalize().unwrap_or(path)).or_insert_with_key(load).clone()
    }
}
