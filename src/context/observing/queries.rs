//! Occlusion queries (section 4.1.7).

use crate::context::Context;
use crate::context::names::Names;
use crate::error::Result;
use crate::fragment::SampleCounter;
use crate::types::QueryTarget;
use std::sync::Arc;
use std::sync::atomic::Ordering;

#[derive(Default)]
pub(in crate::context) struct Queries {
    pub names: Names<Box<Query>>,
    active: Option<u32>,
}

pub(in crate::context) struct Query {
    target: QueryTarget,
    /// The workers add to it.
    counter: Arc<SampleCounter>,
}

impl Queries {
    pub fn active_counter(&self) -> Option<Arc<SampleCounter>> {
        self.names.get(self.active?).map(|query| query.counter.clone())
    }
}

impl Context {
    /// Reserves unused query names.
    pub fn gen_queries(&mut self, count: u32) -> Result<Vec<u32>> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.queries.names.reserve(count))?.collect())
    }

    /// Deletes queries. One that is under way ends.
    pub fn delete_queries(&mut self, names: &[u32]) -> Result {
        self.outside_block()?;
        for &name in names {
            self.queries.names.remove(name);
            self.queries.active.take_if(|active| *active == name);
        }
        self.snapshot.forget_pipeline();
        Ok(())
    }

    /// Whether a query of this name has been begun, and not deleted.
    pub fn is_query(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.queries.names.get(name).is_some())
    }

    /// Starts counting the samples that pass the depth test.
    pub fn begin_query(&mut self, name: u32) -> Result {
        self.begin_query_of(QueryTarget::SamplesPassed, name)
    }

    /// Starts a query of any kind. A name keeps the kind that it first had.
    pub fn begin_query_of(&mut self, target: QueryTarget, name: u32) -> Result {
        self.allocating_command(move |context| {
            ensure!(name != 0, InvalidOperation, "id", "0 is not a query's name");
            ensure!(context.queries.active.is_none(), InvalidOperation, "call", "another query is under way");
            let earlier = context.queries.names.get(name).map_or(target, |query| query.target);
            ensure!(earlier == target, InvalidOperation, "id", "query {name} is of {earlier:?}");
            context.queries.names.replace(name, Box::new(Query { target, counter: Arc::default() }))?;
            context.queries.active = Some(name);
            context.snapshot.forget_pipeline();
            Ok(())
        })
    }

    /// Stops counting.
    pub fn end_query(&mut self) -> Result {
        self.end_query_of(QueryTarget::SamplesPassed)
    }

    /// Ends the query of this kind.
    pub fn end_query_of(&mut self, target: QueryTarget) -> Result {
        self.command(move |context| {
            ensure!(context.current_query_of(target).is_some(), InvalidOperation, "call", "no such query is under way");
            context.queries.active = None;
            context.snapshot.forget_pipeline();
            Ok(())
        })
    }

    /// The name of the query that is under way.
    pub fn current_query(&self) -> Option<u32> {
        self.queries.active
    }

    pub(crate) fn current_query_of(&self, target: QueryTarget) -> Option<u32> {
        self.queries.active.filter(|&name| self.queries.names.get(name).is_some_and(|query| query.target == target))
    }

    /// The samples that a finished query counted, or 1 for any. This draws what is queued.
    pub fn query_result(&mut self, name: u32) -> Result<u64> {
        self.outside_block()?;
        let query = self.queries.names.get(name).filter(|_| self.queries.active != Some(name));
        let query = query.ok_or_else(|| error!(InvalidOperation, "id", "{name} is not a finished query"))?;
        self.queue.flush();
        let samples = query.counter.0.load(Ordering::Relaxed);
        Ok(if query.target == QueryTarget::AnySamplesPassed { samples.min(1) } else { samples })
    }
}
