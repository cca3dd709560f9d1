//! Why a call was refused.

use std::borrow::Cow;
use std::fmt;

/// The result of a call that can be refused.
pub type Result<T = (), E = Error> = std::result::Result<T, E>;

/// The class of an [`Error`]. Most are OpenGL's error codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `GL_INVALID_ENUM`: the call does not accept this choice.
    InvalidEnum,
    /// `GL_INVALID_VALUE`: a number is out of range.
    InvalidValue,
    /// `GL_INVALID_OPERATION`: the call is not allowed in the current state.
    InvalidOperation,
    /// `GL_STACK_OVERFLOW`.
    StackOverflow,
    /// `GL_STACK_UNDERFLOW`.
    StackUnderflow,
    /// `GL_OUT_OF_MEMORY`.
    OutOfMemory,
    /// `GL_INVALID_FRAMEBUFFER_OPERATION`: the bound framebuffer is incomplete.
    InvalidFramebufferOperation,
    /// A slice or buffer object is too short. `glGetError` reports `GL_INVALID_OPERATION`.
    TooShort {
        /// The length that the call needs: bytes for untyped data, otherwise elements.
        needed: usize,
        /// The length that it was given.
        given: usize,
    },
    /// A file could not be read or written.
    File,
    /// The system lacks something, such as a display or an OpenGL driver.
    Unavailable,
}

/// A refused call: which argument broke which rule. The call changed nothing.
///
/// ```
/// let error = fixedgl::Context::new(8, 8)?.pop_matrix().unwrap_err();
/// assert_eq!(error.kind(), fixedgl::ErrorKind::StackUnderflow);
/// assert_eq!(error.to_string(), "matrix stack: nothing has been pushed");
/// # Ok::<(), fixedgl::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    argument: &'static str,
    rule: Cow<'static, str>,
    cure: Option<Cow<'static, str>>,
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, argument: &'static str, rule: impl Into<Cow<'static, str>>) -> Self {
        Self(Box::new(Details { kind, argument, rule: rule.into(), cure: None }))
    }

    #[cold]
    pub(crate) fn too_short(argument: &'static str, needed: usize, given: usize) -> Self {
        let rule = format!("its length is {given}, but the call needs {needed}");
        Self::new(ErrorKind::TooShort { needed, given }, argument, rule)
    }

    /// Makes it a refusal that real OpenGL would not make, and says what to do about it.
    #[cold]
    pub(crate) fn with_cure(mut self, cure: impl Into<Cow<'static, str>>) -> Self {
        self.0.cure = Some(cure.into());
        self
    }

    /// For the call that learns of a failure in deferred drawing.
    #[cold]
    pub(crate) fn of_earlier_draws(mut self) -> Self {
        self.0.argument = "queued draws";
        self.0.rule = format!("they are lost, as {}", self.0.rule).into();
        self
    }

    pub(crate) fn cure(&self) -> Option<&str> {
        self.0.cure.as_deref()
    }

    /// Whether real OpenGL would have gone ahead: it knows no lengths and no types, and has other limits on work.
    pub(crate) fn is_ours_alone(&self) -> bool {
        self.0.cure.is_some() || matches!(self.0.kind, ErrorKind::TooShort { .. } | ErrorKind::OutOfMemory)
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The argument at fault, or the piece of state if the arguments are fine.
    pub fn argument(&self) -> &str {
        self.0.argument
    }

    /// The rule that was broken, in words.
    pub fn rule(&self) -> &str {
        &self.0.rule
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.0.argument, self.0.rule)?;
        match self.cure() {
            // A short slice's cure names a call of `gl`, which the reader of a returned error is not using.
            Some(cure) if !matches!(self.0.kind, ErrorKind::TooShort { .. }) => write!(f, "; {cure}"),
            _ => Ok(()),
        }
    }
}

// `main` and `unwrap` print this form, so it stays readable.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} ({:?})", self.0.kind)
    }
}

impl std::error::Error for Error {}

/// Makes an [`Error`] from a kind, an argument's name and a formatted rule.
macro_rules! error {
    ($kind:ident, $argument:expr, $($rule:tt)+) => {
        $crate::error::Error::new($crate::error::ErrorKind::$kind, $argument, format!($($rule)+))
    };
}

/// Returns an [`Error`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $($error:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err(error!($($error)+));
        }
    };
}
