//! The files that take the place of a program's windows: a PNG or a GIF for each.

mod census;
mod gif_file;
mod palette;
mod shades;

pub(super) use gif_file::FRAME_TIME;

use super::program::WindowId;
use super::scene::Picture;
use crate::Result;
use crate::image_file::write_png;
use gif_file::GifFile;
use image::ImageFormat;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

pub(super) struct Film {
    path: PathBuf,
    /// `None` for still pictures.
    length: Option<u32>,
    /// Those that it has been given, which may be more than it keeps.
    frames: u32,
    /// The first window that it sees has the path as it is. The others add their numbers.
    paths: BTreeMap<WindowId, PathBuf>,
    gifs: BTreeMap<WindowId, GifFile>,
}

impl Film {
    pub fn new(path: &Path, frames: u32) -> Result<Self> {
        ensure!(frames > 0, InvalidValue, "frames", "there must be at least one");
        let length = match ImageFormat::from_path(path) {
            Ok(ImageFormat::Png) => None,
            Ok(ImageFormat::Gif) => Some(frames),
            _ => return Err(error!(InvalidValue, "path", "{} does not end in .png or .gif", path.display())),
        };
        Ok(Self { path: path.to_owned(), length, frames: 0, paths: BTreeMap::new(), gifs: BTreeMap::new() })
    }

    pub fn is_still(&self) -> bool {
        self.length.is_none()
    }

    pub fn is_full(&self) -> bool {
        self.length.is_some_and(|length| self.frames >= length)
    }

    pub fn has_lost_frames(&self) -> bool {
        self.length.is_some_and(|length| self.frames > length)
    }

    fn path_of(&mut self, window: WindowId) -> PathBuf {
        let mut path = self.path.clone();
        if !self.paths.is_empty() {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{window}."));
            name.push(path.extension().unwrap_or_default());
            path.set_file_name(name);
        }
        self.paths.entry(window).or_insert(path).clone()
    }

    /// Adds to the GIF files, if they have room.
    pub fn add_frame<'a>(&mut self, pictures: impl Iterator<Item = (WindowId, &'a Picture)>) -> Result {
        let has_room = !self.is_still() && !self.is_full();
        self.frames = self.frames.saturating_add(1);
        for (window, picture) in pictures.filter(|_| has_room) {
            let path = self.path_of(window);
            let gif = match self.gifs.entry(window) {
                Entry::Occupied(entry) => entry.into_mut(),
                Entry::Vacant(entry) => entry.insert(GifFile::create(path, picture.size)?),
            };
            gif.add(picture.to_image())?;
        }
        Ok(())
    }

    /// Writes the PNG files, if that is what it makes.
    pub fn take_stills<'a>(&mut self, mut pictures: impl Iterator<Item = (WindowId, &'a Picture)>) -> Result {
        if !self.is_still() {
            return Ok(());
        }
        pictures.try_for_each(|(window, picture)| write_png(&picture.to_image().into(), &self.path_of(window)))
    }

    /// It gives the files' paths.
    pub fn close(self) -> Result<Vec<PathBuf>> {
        ensure!(!self.paths.is_empty(), InvalidValue, "size", "a picture needs a window of at least one pixel");
        self.gifs.into_values().try_for_each(GifFile::close)?;
        Ok(self.paths.into_values().collect())
    }
}
