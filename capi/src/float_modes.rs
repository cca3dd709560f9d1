//! The caller may round another way, flush small numbers to zero, or trap on an invalid operation. Within a call the
//! modes are the default ones, as Rust assumes, and so are those of any worker that it starts.

use crate::care::{self, Reason};

/// Gives the caller its modes back when it is dropped.
pub struct DefaultModes(Option<usize>);

impl DefaultModes {
    #[inline(always)]
    pub fn enter() -> Self {
        let callers = register::read();
        if callers & !register::STATUS_BITS == register::DEFAULT {
            return Self(None);
        }
        if !care::has(Reason::UnusualFloatModes) {
            care::add(Reason::UnusualFloatModes);
        }
        register::write(register::DEFAULT);
        Self(Some(callers))
    }

    /// Reading the modes takes as long as a whole `glVertex`. Such calls look only once another has found cause to.
    #[inline(always)]
    pub fn enter_if_in_doubt() -> Self {
        if care::has(Reason::UnusualFloatModes) { Self::enter() } else { Self(None) }
    }
}

impl Drop for DefaultModes {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(callers) = self.0 {
            register::write(callers);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod register {
    pub const STATUS_BITS: usize = 0x3f;
    pub const DEFAULT: usize = 0x1f80;

    #[inline(always)]
    pub fn read() -> usize {
        let mut value = 0_u32;
        // SAFETY: it writes four bytes to a local.
        unsafe { std::arch::asm!("stmxcsr [{}]", in(reg) &raw mut value, options(nostack, preserves_flags)) };
        value as usize
    }

    #[inline(always)]
    pub fn write(value: usize) {
        // SAFETY: the value is the default, or is the caller's own and goes back to it.
        unsafe { std::arch::asm!("ldmxcsr [{}]", in(reg) &(value as u32), options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod register {
    pub const STATUS_BITS: usize = 0;
    pub const DEFAULT: usize = 0;

    #[inline(always)]
    pub fn read() -> usize {
        let value;
        // SAFETY: it only reads a register.
        unsafe { std::arch::asm!("mrs {}, fpcr", out(reg) value, options(nostack, preserves_flags)) };
        value
    }

    #[inline(always)]
    pub fn write(value: usize) {
        // SAFETY: the value is the default, or is the caller's own and goes back to it.
        unsafe { std::arch::asm!("msr fpcr, {}", in(reg) value, options(nostack)) };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub const STATUS_BITS: usize = 0;
    pub const DEFAULT: usize = 0;

    pub fn read() -> usize {
        DEFAULT
    }

    pub fn write(_: usize) {}
}
