//! A request for a version and a profile, as GLX_ARB_create_context and EGL_KHR_create_context both put it.

use crate::shaders;

/// The flags and profiles have the same bits in both.
pub struct Version {
    pub number: [i32; 2],
    pub flags: i32,
    pub profile: i32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum VersionFault {
    Flags,
    Profile,
    /// No OpenGL has it.
    Undefined,
    /// It is valid, and we lack it.
    Lacking,
}

impl Version {
    pub const DEBUG: i32 = 1;
    pub const FORWARD_COMPATIBLE: i32 = 2;
    pub const ROBUST: i32 = 4;
    pub const CORE: i32 = 1;
    pub const COMPATIBILITY: i32 = 2;
    const EMBEDDED: i32 = 4;

    /// A bad value of the variable is reported when a context is made.
    pub fn highest() -> [i32; 2] {
        fixedgl::ContextOptions::default().version().map_or([1, 5], |number| number.map(u32::cast_signed))
    }

    /// For a profile that the program has named. The default is the core one too, but tells nothing of its needs.
    pub fn set_profile(&mut self, profile: i32) {
        if profile & Self::COMPATIBILITY == 0 {
            shaders::note_wanted();
        }
        self.profile = profile;
    }

    pub fn is_debug(&self) -> bool {
        self.flags & Self::DEBUG != 0
    }

    pub fn check(&self) -> Result<(), (VersionFault, String)> {
        let Self { number: [major, minor], flags, profile } = *self;
        if major > 2 {
            shaders::note_wanted();
        }
        let is_defined = matches!((major, minor), (1, 0..=5) | (2, 0..=1) | (3, 0..=3) | (4.., 0..));
        if flags & !(Self::DEBUG | Self::FORWARD_COMPATIBLE | Self::ROBUST) != 0 {
            Err((VersionFault::Flags, format!("the context flags {flags:#x} are not valid")))
        } else if profile == Self::EMBEDDED {
            Err((VersionFault::Profile, "OpenGL ES is not on offer".to_owned()))
        } else if ![Self::CORE, Self::COMPATIBILITY].contains(&profile) {
            Err((VersionFault::Profile, format!("the profile mask {profile:#x} is not valid")))
        } else if !is_defined {
            Err((VersionFault::Undefined, format!("there is no OpenGL {major}.{minor}")))
        } else if flags & Self::FORWARD_COMPATIBLE != 0 && major < 3 {
            Err((VersionFault::Undefined, format!("OpenGL {major}.{minor} cannot be forward-compatible")))
        } else if self.number > Self::highest() {
            let [highest_major, highest_minor] = Self::highest();
            let cure = if shaders::are_wanted() {
                "there are no shaders"
            } else {
                "FIXEDGL_GL_VERSION=2.1 grants it, without shaders"
            };
            let cause = format!("OpenGL {major}.{minor} is above {highest_major}.{highest_minor}; {cure}");
            Err((VersionFault::Lacking, cause))
        } else if flags & Self::ROBUST != 0 {
            Err((VersionFault::Lacking, "robust access is not on offer".to_owned()))
        } else {
            // Before OpenGL 3.2, a request for the core profile means nothing.
            Ok(())
        }
    }
}

impl Default for Version {
    fn default() -> Self {
        Self { number: [1, 0], flags: 0, profile: Self::CORE }
    }
}
