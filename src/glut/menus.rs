//! The menus that a program has defined.

use super::fonts::BitmapFont;
use std::cell::RefCell;
use std::collections::BTreeMap;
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
}
