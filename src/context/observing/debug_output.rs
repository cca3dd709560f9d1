//! Debug output: the callback, the log, and the groups that filter them (KHR_debug).

use crate::context::Context;
use crate::debug::{Message, MessageCallback, MessageFilter};
use crate::error::Result;
use crate::limits::{DEBUG_GROUP_DEPTH, DEBUG_LOG_MESSAGES, DEBUG_MESSAGE_BYTES};
use crate::types::{DebugSeverity, DebugSource, DebugType};
use std::collections::VecDeque;

const MOST_RULES: usize = 4096;

/// Whether some messages are let through. The last rule that covers a message counts.
type Rule = (MessageFilter, bool);

pub(crate) struct DebugOutput {
    pub is_enabled: bool,
    /// It changes nothing, since every message is sent within its call.
    pub is_synchronous: bool,
    /// Whether the context was made for debugging.
    pub was_asked_for: bool,
    pub log: VecDeque<Message>,
    callback: Option<MessageCallback>,
    rules: Vec<Rule>,
    /// Each group's message, and the rules from before it.
    groups: Vec<(Message, Vec<Rule>)>,
}

impl DebugOutput {
    pub fn new(is_enabled: bool) -> Self {
        let low = MessageFilter { severity: Some(DebugSeverity::Low), ..MessageFilter::default() };
        Self {
            is_enabled,
            is_synchronous: false,
            was_asked_for: is_enabled,
            log: VecDeque::new(),
            callback: None,
            rules: vec![(low, false)],
            groups: Vec::new(),
        }
    }

    /// With the one that is always there.
    pub fn group_depth(&self) -> usize {
        self.groups.len() + 1
    }

    /// Looking for mistakes costs time, so it waits for a callback.
    pub fn wants_diagnostics(&self) -> bool {
        self.is_enabled && self.callback.is_some()
    }

    pub fn lets_through(&self, message: &Message) -> bool {
        let rule = self.rules.iter().rfind(|rule| rule.0.covers(MessageFilter::of(message)));
        self.is_enabled && rule.is_none_or(|rule| rule.1)
    }

    pub fn send(&mut self, message: Message) {
        if !self.lets_through(&message) {
            return;
        }
        match &self.callback {
            Some(receive) => crate::debug::run_callback(|| receive(&message)),
            None if self.log.len() < DEBUG_LOG_MESSAGES => self.log.push_back(message),
            None => {}
        }
    }
}

fn check_is_the_programs(message: &Message) -> Result {
    let (source, length) = (message.source, message.bytes().len());
    let is_the_programs = matches!(source, DebugSource::Application | DebugSource::ThirdParty);
    ensure!(is_the_programs, InvalidEnum, "source", "a program cannot speak for {source:?}");
    ensure!(length < DEBUG_MESSAGE_BYTES, InvalidValue, "length", "{length} is not below {DEBUG_MESSAGE_BYTES}");
    Ok(())
}

impl Context {
    /// Switches debug output on or off. It gets the errors of the `gl` calls, and with a callback, diagnostics too.
    pub fn set_debug_output(&mut self, on: bool) -> Result {
        self.command(move |context| {
            context.debug_output.is_enabled = on;
            context.update_diagnoser();
            Ok(())
        })
    }

    /// Sends debug messages to a function, or with `None` to the log.
    pub fn set_debug_callback(&mut self, callback: Option<MessageCallback>) -> Result {
        self.outside_block()?;
        self.debug_output.callback = callback;
        self.update_diagnoser();
        Ok(())
    }

    /// Lets some messages through, or stops them, until the current group ends.
    pub fn control_debug_messages(&mut self, filters: &[MessageFilter], are_wanted: bool) -> Result {
        self.outside_block()?;
        let rules = &mut self.debug_output.rules;
        ensure!(rules.len() + filters.len() <= MOST_RULES, OutOfMemory, "ids", "there is room for {MOST_RULES} rules");
        for &filter in filters {
            rules.retain(|rule| !filter.covers(rule.0));
            rules.push((filter, are_wanted));
        }
        Ok(())
    }

    /// Sends a message of the program's own.
    pub fn insert_debug_message(&mut self, message: Message) -> Result {
        self.outside_block()?;
        check_is_the_programs(&message).map(|()| self.debug_output.send(message))
    }

    /// Takes the oldest message from the log.
    pub fn take_debug_message(&mut self) -> Option<Message> {
        self.debug_output.log.pop_front()
    }

    /// Starts a group of calls, and sends its message.
    pub fn push_debug_group(&mut self, source: DebugSource, id: u32, text: &str) -> Result {
        self.push_group_saying(source, id, text.as_bytes())
    }

    pub(crate) fn push_group_saying(&mut self, source: DebugSource, id: u32, text: &[u8]) -> Result {
        self.outside_block()?;
        let message = Message::new(source, DebugType::PushGroup, id, DebugSeverity::Notification, "").saying(text);
        check_is_the_programs(&message)?;
        let output = &mut self.debug_output;
        let has_room = output.group_depth() < DEBUG_GROUP_DEPTH;
        ensure!(has_room, StackOverflow, "debug group stack", "it holds only {DEBUG_GROUP_DEPTH} entries");
        output.groups.push((message.clone(), output.rules.clone()));
        output.send(message);
        Ok(())
    }

    /// Ends the latest group, and sends its message again.
    pub fn pop_debug_group(&mut self) -> Result {
        self.outside_block()?;
        let output = &mut self.debug_output;
        let group = output.groups.pop();
        let (mut message, rules) =
            group.ok_or_else(|| error!(StackUnderflow, "debug group stack", "nothing has been pushed"))?;
        output.rules = rules;
        message.kind = DebugType::PopGroup;
        output.send(message);
        Ok(())
    }
}
