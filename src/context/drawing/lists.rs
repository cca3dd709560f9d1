//! Display lists (section 5.4). A list holds the very commands that immediate calls run.

use super::list_mesh::{ListMesh, compile_meshes};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::RowSet;
use crate::limits::{LIST_CALLS, LIST_NESTING};
use crate::memory::{self, Charge};
use crate::state::{Current, Row};
use crate::types::{ListMode, Primitive};
use std::sync::Arc;

/// The calls of a list from within itself that one outermost call may make. Nesting alone is no limit: a list that
/// calls itself twice would run 2^64 times.
const MOST_RECURSIVE_CALLS: usize = 1 << 12;

/// What a recorded command takes while its list grows.
const COMMAND_BYTES: usize = 2 * size_of::<Command>();
/// What a closure takes beside its arguments: its counts, the allocator's records, and perhaps an error.
const CALL_BYTES: usize = 256;

type Call = dyn Fn(&mut Context) -> Result + Send + Sync;

/// The commands that make vertices are spelled out, so that they can be compiled to meshes.
#[derive(Clone)]
pub(in crate::context) enum Command {
    Begin(Primitive),
    Attribute(usize, Row),
    Vertex(Row),
    End,
    /// These two come before and after a draw from arrays, which leaves the current values as they were.
    KeepCurrent,
    RestoreCurrent(RowSet),
    Mesh(Arc<ListMesh>),
    Call(Arc<Call>),
}

pub(in crate::context) type List = Vec<Command>;

#[derive(Default)]
pub(in crate::context) struct Lists {
    /// It is set aside while a command runs, so that what the command does is not recorded again.
    pub recording: Option<Box<Recording>>,
    running: Vec<u32>,
    calls: usize,
    recursive_calls: usize,
    kept: Current,
}

impl Lists {
    /// Makes the list that is being recorded, if any, end in this error. It would lack a command otherwise.
    pub fn abandon_recording(&mut self, error: &Error) {
        self.recording.iter_mut().for_each(|recording| recording.abandon(error.clone()));
    }
}

pub(in crate::context) struct Recording {
    name: u32,
    mode: ListMode,
    commands: List,
    /// Once memory has been refused, nothing more is recorded.
    charge: Result<Charge>,
    /// Whether the latest command ran and failed.
    has_failed: bool,
}

impl Recording {
    fn abandon(&mut self, error: Error) {
        self.charge = Err(error);
        self.commands = Vec::new();
    }

    /// Makes room for one more command, and charges for `bytes`.
    #[inline]
    fn make_room(&mut self, bytes: usize) -> Result {
        let Ok(charge) = &mut self.charge else { return Ok(()) };
        memory::reserve(&mut self.commands, 1)?;
        charge.add(bytes as u64)
    }
}

impl Context {
    /// Charges for memory that the list which is being recorded, if any, will keep.
    pub(in crate::context) fn charge_recording(&mut self, bytes: usize) {
        let charge = |context: &mut Self| context.lists.recording.as_mut().map_or(Ok(()), |list| list.make_room(bytes));
        if let Err(error) = self.with_room(charge) {
            self.lists.abandon_recording(&error);
        }
    }

    fn compile(&mut self, recording: Recording) -> Result<(List, Charge)> {
        let mut charge = recording.charge?;
        let (list, meshes) = self.with_room(|_| compile_meshes(&recording.commands))?;
        charge.release((recording.commands.len().saturating_sub(list.len()) * COMMAND_BYTES) as u64);
        charge.join(meshes);
        Ok((list, charge))
    }

    /// Reserves `count` list names in a row, and gives the first, or 0 if `count` is 0.
    pub fn gen_lists(&mut self, count: u32) -> Result<u32> {
        self.outside_block()?;
        Ok(self.with_room(|context| context.shared.0.lists.lock().reserve(count))?.next().unwrap_or(0))
    }

    /// Whether a list has this name.
    pub fn is_list(&self, name: u32) -> Result<bool> {
        self.outside_block()?;
        Ok(self.shared.0.lists.lock().is_reserved(name))
    }

    /// Deletes the lists with `count` names from `first` on.
    pub fn delete_lists(&mut self, first: u32, count: u32) -> Result {
        self.outside_block()?;
        self.shared.0.lists.lock().remove_run(first, count);
        Ok(())
    }

    /// Starts recording a list. A recorded command's error comes when the list is called.
    pub fn new_list(&mut self, name: u32, mode: ListMode) -> Result {
        self.outside_block()?;
        ensure!(name != 0, InvalidValue, "list", "0 is not a list's name");
        ensure!(self.lists.recording.is_none(), InvalidOperation, "call", "another list is still being recorded");
        self.lists.recording = Some(Box::new(Recording {
            name,
            mode,
            commands: Vec::new(),
            charge: Ok(Charge::default()),
            has_failed: false,
        }));
        Ok(())
    }

    /// Ends the recording, and replaces any list of its name, unless the list has outgrown the memory budget.
    pub fn end_list(&mut self) -> Result {
        self.outside_block()?;
        let recording = self
            .lists
            .recording
            .take()
            .ok_or_else(|| error!(InvalidOperation, "call", "glEndList comes without a glNewList"))?;
        let name = recording.name;
        let list = Arc::new(self.compile(*recording)?);
        self.with_room(|context| context.shared.0.lists.lock().replace(name, list.clone()))
    }

    /// The name and mode of the list that is being recorded.
    pub fn recording(&self) -> Option<(u32, ListMode)> {
        self.lists.recording.as_ref().map(|recording| (recording.name, recording.mode))
    }

    /// Runs a list, if there is one of this name. All its commands run; the first error is returned.
    #[track_caller]
    pub fn call_list(&mut self, name: u32) -> Result {
        self.enter("glCallList");
        self.vertex_command(move |context| context.run_list(name))
    }

    /// Runs the lists at these offsets from the list base.
    #[track_caller]
    pub fn call_lists(&mut self, offsets: impl Into<Vec<u32>>) -> Result {
        self.enter("glCallLists");
        let offsets = offsets.into();
        self.charge_recording(size_of_val(&offsets[..]));
        self.vertex_command(move |context| {
            let base = context.state.list_base;
            offsets.iter().map(|offset| context.run_list(base.wrapping_add(*offset))).fold(Ok(()), Result::and)
        })
    }

    /// Sets what `call_lists` adds to each offset.
    pub fn list_base(&mut self, base: u32) -> Result {
        self.command(move |context| {
            context.state.list_base = base;
            Ok(())
        })
    }

    fn run_list(&mut self, name: u32) -> Result {
        let Some(list) = self.shared.0.lists.lock().get(name).cloned() else { return Ok(()) };
        let lists = &mut self.lists;
        if lists.running.is_empty() {
            (lists.calls, lists.recursive_calls) = (0, 0);
        }
        if lists.running.len() == LIST_NESTING {
            return Ok(());
        }
        lists.recursive_calls += usize::from(lists.running.contains(&name));
        ensure!(
            lists.recursive_calls <= MOST_RECURSIVE_CALLS,
            OutOfMemory,
            "list",
            "lists have called themselves more than {MOST_RECURSIVE_CALLS} times"
        );
        lists.calls += 1;
        ensure!(lists.calls <= LIST_CALLS, OutOfMemory, "list", "one list has called more than {LIST_CALLS} others");
        lists.running.push(name);
        let result = list.0.iter().map(|command| self.execute(command)).fold(Ok(()), Result::and);
        self.lists.running.pop();
        result
    }

    pub(in crate::context) fn execute(&mut self, command: &Command) -> Result {
        match command {
            Command::Begin(mode) => return self.begin(*mode),
            Command::End => return self.end(),
            Command::Mesh(compiled) => return self.draw_list_mesh(compiled),
            Command::Call(call) => return call(self),
            Command::Attribute(row, value) => self.attribute(*row, *value),
            Command::Vertex(position) => self.vertex(*position),
            Command::KeepCurrent => self.lists.kept = self.state.current,
            Command::RestoreCurrent(set) => {
                set.iter().for_each(|row| self.state.current.rows[row] = self.lists.kept.rows[row])
            }
        }
        Ok(())
    }

    #[inline(never)]
    pub(in crate::context) fn record(&mut self, command: Command) -> Result {
        let Some(mut recording) = self.lists.recording.take() else { return self.execute(&command) };
        let result = if recording.mode == ListMode::CompileAndExecute { self.execute(&command) } else { Ok(()) };
        let closure = if let Command::Call(call) = &command { size_of_val(&**call) + CALL_BYTES } else { 0 };
        match self.with_room(|_| recording.make_room(COMMAND_BYTES + closure)) {
            Ok(()) if recording.charge.is_ok() => recording.commands.push(command),
            Ok(()) => {}
            Err(error) => recording.abandon(error),
        }
        recording.has_failed = result.is_err();
        self.lists.recording = Some(recording);
        // The next vertex must come here too.
        self.immediate.room = 0;
        result
    }

    /// Records a block whose attributes come from arrays. Section 2.8 leaves their current values undefined
    /// afterwards, and programs rely on their staying as they were.
    pub(in crate::context) fn record_from_arrays(
        &mut self,
        provided: RowSet,
        record_block: impl FnOnce(&mut Self) -> Result,
    ) -> Result {
        // With nothing between them, draws of the same arrays can share a mesh.
        let is_same = |last: &mut Command| matches!(last, Command::RestoreCurrent(set) if *set == provided);
        if self.lists.recording.as_mut().and_then(|recording| recording.commands.pop_if(is_same)).is_none() {
            self.record_infallible(Command::KeepCurrent);
        }
        let result = record_block(self);
        let has_failed = self.lists.recording.as_ref().is_some_and(|recording| recording.has_failed);
        self.record_infallible(Command::RestoreCurrent(provided));
        self.lists.recording.iter_mut().for_each(|recording| recording.has_failed = has_failed);
        result
    }

    /// Records an error that was found before its call became a command, for when the list runs (section 5.4).
    pub(crate) fn defer(&mut self, error: Error, is_allowed_in_block: bool) -> Result {
        let is_recorded =
            self.lists.recording.as_mut().is_none_or(|recording| std::mem::take(&mut recording.has_failed));
        if is_recorded || !matches!(error.kind(), ErrorKind::InvalidEnum | ErrorKind::InvalidValue) {
            return Err(error);
        }
        let result =
            if is_allowed_in_block { self.vertex_command(move |_| Err(error.clone())) } else { self.refuse(error) };
        self.lists.recording.iter_mut().for_each(|recording| recording.has_failed = false);
        result
    }

    /// For vertices and attributes.
    #[inline(never)]
    pub(in crate::context) fn record_infallible(&mut self, command: Command) {
        let result = self.record(command);
        debug_assert!(result.is_ok());
    }
}
