//! The menus that a program has defined.

use super::fonts::BitmapFont;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::rc::Rc;

/// It is shared, so that it can run while nothing else of GLUT's is borrowed, and replace itself.
pub(super) type Shared<F> = Rc<RefCell<F>>;

#[derive(Clone, Copy)]
pub(super) enum Action {
    Choose(i32),
    Open(i32),
}

pub(super) struct Item {
    pub label: String,
    pub action: Action,
}

pub(super) struct Menu {
    pub items: Vec<Item>,
    pub font: BitmapFont,
    pub callback: Shared<dyn FnMut(i32)>,
}

#[derive(Default)]
pub(super) struct Menus {
    pub all: BTreeMap<i32, Menu>,
    /// 0 is none.
    pub current: i32,
    pub created: i32,
}

impl Menus {
    pub fn items(&self, menu: i32) -> &[Item] {
        self.all.get(&menu).map_or(&[], |menu| &menu.items)
    }

    /// The menu and value of an entry, from labels such as `Colour > Red`. A label may itself hold a `>`.
    pub fn find(&self, root: i32, labels: &str) -> Option<(i32, i32)> {
        let mut waiting = vec![(root, labels)];
        while let Some((menu, labels)) = waiting.pop() {
            for item in self.items(menu) {
                let Some(rest) = labels.trim().strip_prefix(item.label.trim()).map(str::trim) else { continue };
                match item.action {
                    Action::Choose(value) if rest.is_empty() => return Some((menu, value)),
                    Action::Choose(_) => {}
                    Action::Open(submenu) => waiting.extend(rest.strip_prefix('>').map(|rest| (submenu, rest))),
                }
            }
        }
        None
    }

    /// The entries that [`Self::find`] can find, in quotes. A menu that can be reached in several ways is listed once.
    pub fn describe(&self, root: i32) -> Vec<String> {
        let mut entries = Vec::new();
        let mut seen = BTreeSet::from([root]);
        let mut waiting = VecDeque::from([(root, String::new())]);
        while let Some((menu, path)) = waiting.pop_front() {
            for item in self.items(menu) {
                let labels = path.clone() + item.label.trim();
                match item.action {
                    Action::Choose(_) => entries.push(format!("{labels:?}")),
                    Action::Open(submenu) => waiting.extend(seen.insert(submenu).then(|| (submenu, labels + " > "))),
                }
            }
        }
        entries
    }
}
