//! An OBJ file's material libraries.

use super::statements::{self, Statement, split_word, words};
use crate::Result;
use crate::limits::MAX_EXPONENT;
use crate::model::files::Library;
use crate::model::numbers::finite_number;
use crate::model::text::Source;
use crate::model::{Material, Texture};
use glam::{Vec2, Vec3};
use rustc_hash::{FxHashMap, FxHashSet};
use std::path::PathBuf;

#[derive(Default)]
pub(super) struct Materials {
    entries: FxHashMap<String, Entry>,
    libraries: FxHashSet<PathBuf>,
}

impl Materials {
    pub fn get(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }

    pub fn has_offsets(&self) -> bool {
        self.entries.values().any(|entry| entry.offset != Vec2::ZERO)
    }

    /// Several names may share the line, but one name may hold spaces too.
    pub fn add_libraries(&mut self, mtllib: &Statement<'_>, library: &mut Library) {
        let names = mtllib.rest;
        let is_one = names.to_lowercase().matches(".mtl").count() < 2 || library.find(mtllib.source, names).is_ok();
        for name in if is_one { vec![names] } else { words(names).collect() } {
            if let Err(cause) = self.add_library(mtllib.source, name, library) {
                mtllib.warn(library, &cause);
            }
        }
    }

    fn add_library(&mut self, model: &Source<'_>, name: &str, library: &mut Library) -> Result<(), String> {
        let path = library.find(model, name)?;
        if self.libraries.insert(path.canonicalize().unwrap_or_else(|_| path.clone())) {
            let entries = Source::on_disk(&path).and_then(|source| read(&source, library));
            // Libraries are searched in the order in which they are named.
            for (name, entry) in entries.map_err(|error| format!("{name} is left out: {}", error.rule()))? {
                self.entries.entry(name).or_insert(entry);
            }
        }
        Ok(())
    }
}

fn read(source: &Source<'_>, library: &mut Library) -> Result<FxHashMap<String, Entry>> {
    let mut entries = FxHashMap::default();
    let mut finish = |draft: Draft, library: &mut Library| {
        entries.extend(draft.name.clone().map(|name| (name, draft.into_entry(source, library))));
    };
    let mut draft = Draft::default();
    statements::for_each(source, |statement| {
        if statement.keyword == "newmtl" {
            let next = Draft { name: Some(statement.rest.to_owned()), ..Draft::default() };
            finish(std::mem::replace(&mut draft, next), library);
        } else if let Err(flaw) = draft.read(statement) {
            statement.warn(library, &flaw);
        }
        Ok(())
    })?;
    finish(draft, library);
    Ok(entries)
}

/// What a material's statements have said so far.
#[derive(Default)]
struct Draft {
    name: Option<String>,
    diffuse: Option<Vec3>,
    specular: Vec3,
    emissive: Vec3,
    shininess: Option<f32>,
    dissolve: Option<f32>,
    transparency: f32,
    /// With its line.
    map: Option<(String, usize)>,
}

impl Draft {
    /// Takes what it can from a statement. The error is what to warn of.
    fn read(&mut self, statement: &Statement<'_>) -> Result<(), String> {
        let Statement { keyword, rest, line, .. } = *statement;
        match keyword {
            "kd" => self.diffuse = Some(color(keyword, rest)?),
            "ks" => self.specular = color(keyword, rest)?,
            "ke" => self.emissive = color(keyword, rest)?,
            "ns" | "d" | "tr" => return self.read_scalar(keyword, rest),
            "map_kd" if !rest.is_empty() => self.map = Some((rest.to_owned(), line)),
            _ if keyword.starts_with("map_") || ["bump", "disp", "refl", "norm", "decal"].contains(&keyword) => {
                return Err(format!("{keyword:.40} is not supported"));
            }
            _ => {}
        }
        Ok(())
    }

    fn read_scalar(&mut self, keyword: &str, rest: &str) -> Result<(), String> {
        let (option, after_option) = split_word(rest);
        // A halo has this opacity where it faces the viewer, and more towards its outline.
        let is_halo = keyword == "d" && option.eq_ignore_ascii_case("-halo");
        let values = numbers(keyword, if is_halo { after_option } else { rest })?;
        let value = match values[..] {
            [value] => value,
            // `Tf 1 1 1` is the filter of an ordinary material, which must not vanish.
            [1.0, 1.0, 1.0] if keyword == "tr" => return Err("Tr 1 1 1 is taken for Tf, and ignored".to_owned()),
            [red, green, blue] => (red + green + blue) / 3.0,
            _ => return Err(miscount(keyword, &values)),
        };
        match keyword {
            "ns" => self.shininess = Some(value),
            "d" => self.dissolve = Some(value),
            _ => self.transparency = value,
        }
        if values.len() == 1 { Ok(()) } else { Err(format!("{keyword} has 3 numbers for 1, so their mean is used")) }
    }

    fn into_entry(self, source: &Source<'_>, library: &mut Library) -> Entry {
        let mut entry = Entry::default();
        if let Some((map, line)) = self.map
            && let Err(cause) = entry.add_image(source, library, &map)
        {
            library.warnings.add(source, || line, &cause);
        }
        let material = &mut entry.material;
        let plain = if material.texture.is_some() { Vec3::ONE } else { material.diffuse };
        material.diffuse = self.diffuse.unwrap_or(plain);
        material.specular = self.specular;
        material.emissive = self.emissive;
        material.shininess = self.shininess.map_or(material.shininess, |exponent| exponent.clamp(0.0, MAX_EXPONENT));
        material.opacity = self.dissolve.unwrap_or(1.0 - self.transparency).clamp(0.0, 1.0);
        entry
    }
}

fn numbers(keyword: &str, text: &str) -> Result<Vec<f32>, String> {
    let values: Result<_, _> = words(text).map(finite_number).collect();
    values.map_err(|cause| format!("{keyword} is ignored: {cause}"))
}

fn miscount(keyword: &str, values: &[f32]) -> String {
    format!("{keyword} is ignored: it cannot have {} numbers", values.len())
}

/// One number stands for all three.
fn color(keyword: &str, text: &str) -> Result<Vec3, String> {
    let (option, after_option) = split_word(text);
    if option.eq_ignore_ascii_case("spectral") {
        return Err("spectral colours are not supported".to_owned());
    }
    let is_xyz = option.eq_ignore_ascii_case("xyz");
    let values = numbers(keyword, if is_xyz { after_option } else { text })?;
    let color = match values[..] {
        [all] => Vec3::splat(all),
        [x, y, z] | [x, y, z, _] => Vec3::new(x, y, z),
        _ => return Err(miscount(keyword, &values)),
    };
    Ok(if is_xyz { rgb_of_xyz(color) } else { color })
}

/// From CIE XYZ to the primaries of sRGB.
fn rgb_of_xyz(xyz: Vec3) -> Vec3 {
    let rows = [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]];
    rows.map(|row| xyz.dot(row.into()).clamp(0.0, 1.0)).into()
}

/// A material, and the scale and offset that its image asks of texture coordinates.
#[derive(Clone)]
pub(super) struct Entry {
    pub material: Material,
    pub scale: Vec2,
    pub offset: Vec2,
}

impl Default for Entry {
    fn default() -> Self {
        Self { material: Material::default(), scale: Vec2::ONE, offset: Vec2::ZERO }
    }
}

impl Entry {
    /// `map` is options, each with its arguments, and then a file's name, which may hold spaces.
    fn add_image(&mut self, source: &Source<'_>, library: &mut Library, mut map: &str) -> Result<(), String> {
        let mut repeats = true;
        while map.starts_with('-') && !split_word(map).1.is_empty() {
            let option = split_word(map).0;
            let mut arguments = Vec::new();
            map = split_word(map).1;
            while let (word, rest) = split_word(map)
                && !rest.is_empty()
                && (arguments.is_empty() || finite_number(word).is_ok())
            {
                arguments.push(word);
                map = rest;
            }
            let pair = |default: f32| {
                Vec2::from(
                    [0, 1].map(|at| arguments.get(at).and_then(|word| finite_number(word).ok()).unwrap_or(default)),
                )
            };
            match option {
                "-s" => self.scale = pair(1.0),
                "-o" => self.offset = pair(0.0),
                "-clamp" => repeats = arguments != ["on"],
                _ => {}
            }
        }
        self.material.texture = Some(Texture::new(library.image(source, map)?.texels, [repeats; 2]));
        Ok(())
    }
}
