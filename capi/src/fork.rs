//! What happens around a `fork`, so that the child can draw whatever its parent's other threads were doing.

use crate::boundary::{contain_panics, report};
use fixedgl::fork::ClosedGate;
use std::cell::RefCell;
use std::mem::ManuallyDrop;
use std::sync::Once;
use std::time::Duration;

thread_local! {
    /// It has no destructor, since an `atexit` handler may fork.
    static GATE: ManuallyDrop<RefCell<Option<ClosedGate>>> = const { ManuallyDrop::new(RefCell::new(None)) };
}

/// From now on, a fork waits for the calls that other threads are making.
pub fn watch() {
    static WATCHING: Once = Once::new();
    // SAFETY: the handlers take no arguments, and the library is never unloaded.
    WATCHING.call_once(|| _ = unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) });
}

extern "C" fn before() {
    contain_panics("fork", || {
        let gate = ClosedGate::close(barrier_on_every_thread);
        let is_quiet = gate.wait_for_quiet();
        GATE.with(|slot| slot.replace(Some(gate)));
        if !is_quiet {
            report("fork", "goes ahead while another thread is in a call, so the child may hang if it draws");
        }
    });
}

extern "C" fn in_parent() {
    GATE.with(|slot| slot.take());
}

extern "C" fn in_child() {
    GATE.with(|slot| slot.take()).inspect(ClosedGate::forget_others);
}

/// Where the kernel lacks `membarrier`, or a sandbox forbids it, a wait lets every core's stores arrive.
fn barrier_on_every_thread() {
    // SAFETY: the call touches no memory of the process.
    let succeeds = |command: libc::c_int| unsafe { libc::syscall(libc::SYS_membarrier, command, 0, 0) } == 0;
    if !(succeeds(libc::MEMBARRIER_CMD_REGISTER_PRIVATE_EXPEDITED) && succeeds(libc::MEMBARRIER_CMD_PRIVATE_EXPEDITED))
    {
        std::thread::sleep(Duration::from_millis(1));
    }
}
