//! The tree of a program's windows. A subwindow is a layer of its top-level window's picture.

use super::callbacks::Callbacks;
use super::constants::GLUT_CURSOR_INHERIT;
use crate::Surface;
use crate::host::{Inspector, Layer};
use glam::{IVec2, UVec2};
use std::collections::BTreeMap;

/// How the program wants a window to behave.
pub(super) struct Habits {
    pub callbacks: Callbacks,
    /// The menu of each button, or 0.
    pub menus: [i32; 3],
    pub cursor: i32,
    pub ignores_repeats: bool,
}

impl Default for Habits {
    fn default() -> Self {
        Self { callbacks: Callbacks::default(), menus: [0; 3], cursor: GLUT_CURSOR_INHERIT, ignores_repeats: false }
    }
}

pub(super) struct Window {
    /// 0 for a top-level window.
    pub parent: i32,
    /// From the bottom up.
    pub children: Vec<i32>,
    pub title: String,
    pub surface: Surface,
    /// The number of the window that its context was made for.
    pub context: i32,
    /// On the screen, or within its parent.
    pub position: IVec2,
    /// A size that a subwindow is to take before it is next drawn.
    pub next_size: Option<[u32; 2]>,
    /// For a top-level window, the host says. A subwindow also needs its parent to be visible.
    pub is_shown: bool,
    /// What its callback was last told.
    pub was_visible: bool,
    pub is_full_screen: bool,
    pub wants_display: bool,
    /// It has been destroyed, and goes once the running callback has returned.
    pub is_closing: bool,
    pub habits: Habits,
    pub inspector: Inspector,
}

impl Window {
    pub fn size(&self) -> IVec2 {
        UVec2::from(self.surface.size()).as_ivec2()
    }
}

#[derive(Default)]
pub(super) struct Windows {
    pub all: BTreeMap<i32, Window>,
    /// 0 is none.
    pub current: i32,
    pub created: i32,
}

impl Windows {
    /// One that has not been destroyed.
    pub fn get(&self, number: i32) -> Option<&Window> {
        self.all.get(&number).filter(|window| !window.is_closing)
    }

    pub fn get_mut(&mut self, number: i32) -> Option<&mut Window> {
        self.all.get_mut(&number).filter(|window| !window.is_closing)
    }

    pub fn current_mut(&mut self) -> Option<&mut Window> {
        self.all.get_mut(&self.current)
    }

    pub fn post_redisplay(&mut self, number: i32) {
        self.all.entry(number).and_modify(|window| window.wants_display = true);
    }

    pub fn first(&self) -> Option<i32> {
        self.all.iter().find(|(_, window)| !window.is_closing).map(|(&number, _)| number)
    }

    /// The numbers of those that pass a test. A parent's is lower than its children's.
    pub fn matching(&self, test: impl Fn(i32, &Window) -> bool) -> Vec<i32> {
        self.all.iter().filter(|&(&number, window)| test(number, window)).map(|(&number, _)| number).collect()
    }

    pub fn top_levels(&self) -> Vec<i32> {
        self.matching(|_, window| window.parent == 0)
    }

    /// The window, then its parent, and so on.
    pub fn lineage(&self, number: i32) -> impl Iterator<Item = (i32, &Window)> {
        let entry = |number| self.all.get(&number).map(|window| (number, window));
        std::iter::successors(entry(number), move |(_, window)| entry(window.parent))
    }

    /// The window and all that lie within it.
    pub fn family(&self, ancestor: i32) -> Vec<i32> {
        self.matching(|number, _| self.lineage(number).any(|(other, _)| other == ancestor))
    }

    pub fn top_of(&self, number: i32) -> i32 {
        self.lineage(number).last().map_or(0, |(top, _)| top)
    }

    /// Where its top left corner is in its top-level window.
    pub fn corner(&self, number: i32) -> IVec2 {
        let subwindows = self.lineage(number).filter(|(_, window)| window.parent != 0);
        subwindows.fold(IVec2::ZERO, |corner, (_, window)| corner.saturating_add(window.position))
    }

    pub fn is_visible(&self, number: i32) -> bool {
        self.lineage(number).all(|(_, window)| window.is_shown && !window.is_closing)
    }

    /// The windows that can be seen in a top-level one, from the bottom up, each within its parent.
    fn stack(&self, top: i32) -> Vec<(i32, Layer)> {
        let mut stack = Vec::new();
        let mut waiting = vec![(top, IVec2::ZERO, [IVec2::ZERO, IVec2::MAX])];
        while let Some((number, corner, [near, far])) = waiting.pop() {
            let Some(window) = self.all.get(&number) else { continue };
            let clip = [near.max(corner), far.min(corner.saturating_add(window.size()))];
            stack.push((number, Layer { surface: window.surface.clone(), corner, clip }));
            for (&number, child) in window.children.iter().rev().filter_map(|child| self.all.get_key_value(child)) {
                if child.is_shown {
                    waiting.push((number, corner.saturating_add(child.position), clip));
                }
            }
        }
        stack
    }

    pub fn layers(&self, top: i32) -> Vec<Layer> {
        self.stack(top).into_iter().map(|(_, layer)| layer).collect()
    }

    /// The window that is seen at a position in a top-level one.
    pub fn at(&self, top: i32, position: IVec2) -> i32 {
        let covers = |layer: &Layer| (position.cmpge(layer.clip[0]) & position.cmplt(layer.clip[1])).all();
        self.stack(top).iter().rfind(|(_, layer)| covers(layer)).map_or(top, |&(number, _)| number)
    }
}
