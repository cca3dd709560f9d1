//! Occlusion queries (section 4.1.7).

use crate::context::Context;
use crate::context::names::Names;
use crate::error::Result;
use crate::fragment::SampleCounter;
use std::sync::Arc;
use std::sync::atomic::Ordering;

#[derive(Default)]
pub(in crate::context) struct Queries {
    /// Each query's count of samples, which the workers add to.
    counters: Names<Arc<SampleCounter>>,
    active: Option<u32>,
}

impl Queries {
    pub fn active_counter(&self) -> Option<Arc<SampleCounter>> {
        self.counters.get(self.active?).cloned()
    }
}

impl Context {
    /// Reserves unused query names.
    pub fn gen_queries(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.queries.counters.reserve(count)?.collect())
    }

    /// Deletes queries. One that is under way ends.
    pub fn delete_queries(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            self.queries.counters.remove(name);
            self.queries.active.take_if(|active| *active == name);
        }
        self.snapshot.forget_pipeline();
        Ok(())
    }

    /// Whether a query of this name has been begun, and not deleted.
    pub fn is_query(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.queries.counters.get(name).is_some())
    }

    /// Starts counting the samples that pass the depth test.
    pub fn begin_query(&mut self, name: u32) -> Result {
        self.command(move |context| {
            ensure!(name != 0, InvalidOperation, "id", "0 is not a query's name");
            ensure!(context.queries.active.is_none(), InvalidOperation, "call", "another query is under way");
            context.queries.counters.replace(name, Arc::default())?;
            context.queries.active = Some(name);
            context.snapshot.forget_pipeline();
            Ok(())
        })
    }

    /// Stops counting.
    pub fn end_query(&mut self) -> Result {
        self.command(|context| {
            context.queries.active.take().ok_or_else(|| error!(InvalidOperation, "call", "no query is under way"))?;
            context.snapshot.forget_pipeline();
            Ok(())
        })
    }

    /// The name of the query that is under way.
    pub fn current_query(&self) -> Option<u32> {
        self.queries.active
    }

    /// The samples that a finished query counted. This draws what is queued.
    pub fn query_result(&mut self, name: u32) -> Result<u64> {
        self.outside_block()?;
        let counter = self.queries.counters.get(name).filter(|_| self.queries.active != Some(name));
        let counter = counter.ok_or_else(|| error!(InvalidOperation, "id", "{name} is not a finished query"))?;
        self.queue.flush();
        Ok(counter.0.load(Ordering::Relaxed))
    }
}
