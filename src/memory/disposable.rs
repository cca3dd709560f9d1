//! Memory that only saves time, and is given up when a call is short of memory.

use parking_lot::Mutex;
use std::sync::{Arc, Weak};

trait Dispose: Send + Sync {
    fn dispose(&self);
}

impl<T: Send> Dispose for Mutex<Option<T>> {
    fn dispose(&self) {
        let value = self.lock().take();
        drop(value);
    }
}

/// Those of all contexts, since they share the budget.
static ALL: Mutex<Vec<Weak<dyn Dispose>>> = Mutex::new(Vec::new());

pub(crate) struct Disposable<T>(Arc<Mutex<Option<T>>>);

impl<T: Clone + Send + 'static> Disposable<T> {
    pub fn new(value: Option<T>) -> Self {
        let own = Arc::new(Mutex::new(value));
        let mut all = ALL.lock();
        if all.len() == all.capacity() {
            all.retain(|other| other.strong_count() > 0);
            // So that searching costs a constant for each that is added.
            let length = all.len();
            all.reserve(length);
        }
        all.push(Arc::downgrade(&own) as Weak<dyn Dispose>);
        Self(own)
    }

    pub fn get(&self) -> Option<T> {
        self.0.lock().clone()
    }
}

pub(crate) fn dispose_of_all() {
    let all = std::mem::take(&mut *ALL.lock());
    all.iter().filter_map(Weak::upgrade).for_each(|value| value.dispose());
}
