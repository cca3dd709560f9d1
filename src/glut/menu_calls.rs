//! Defining pop-up menus. They are drawn within the window, over the frame.

use super::fonts::{BitmapFont, GLUT_BITMAP_HELVETICA_12};
use super::menus::{Action, Item, Menu, Menus};
use super::state::{warn, with_state};
use std::cell::RefCell;
use std::rc::Rc;

const NO_MENU: &str = "there is no current menu; call glutCreateMenu first";

fn change<R>(call: &str, change: impl FnOnce(&mut Menus) -> Result<R, String>) {
    with_state(|state| change(&mut state.menus)).map_err(|cause| warn(call, cause)).ok();
}

fn current_items(menus: &mut Menus) -> Result<&mut Vec<Item>, String> {
    let menu = menus.all.get_mut(&menus.current).ok_or(NO_MENU)?;
    Ok(&mut menu.items)
}

/// Items count from 1.
fn index_of(items: &[Item], number: i32) -> Result<usize, String> {
    let index = usize::try_from(number).ok().and_then(|number| number.checked_sub(1));
    index.filter(|&index| index < items.len()).ok_or_else(|| format!("the menu has no item {number}"))
}

fn check_menu(menus: &Menus, menu: i32) -> Result<(), String> {
    if menus.all.contains_key(&menu) { Ok(()) } else { Err(format!("there is no menu {menu}")) }
}

/// With no number, the item goes last.
fn put(call: &str, number: Option<i32>, item: Item) {
    change(call, |menus| {
        if let Action::Open(submenu) = item.action {
            check_menu(menus, submenu)?;
        }
        let items = current_items(menus)?;
        match number.map(|number| index_of(items, number)).transpose()? {
            Some(index) => items[index] = item,
            None => items.push(item),
        }
        Ok(())
    });
}

fn attach(call: &str, button: i32, menu: i32) {
    if with_state(|state| state.habits().menus.get_mut(button as usize).map(|slot| *slot = menu)).is_none() {
        warn(call, format_args!("there is no button {button}"));
    }
}

/// Makes a menu current whose callback gets the chosen entry's value, and gives its number.
pub fn glutCreateMenu(callback: impl FnMut(i32) + 'static) -> i32 {
    with_state(|state| {
        let menus = &mut state.menus;
        menus.created += 1;
        menus.current = menus.created;
        let menu =
            Menu { items: Vec::new(), font: GLUT_BITMAP_HELVETICA_12, callback: Rc::new(RefCell::new(callback)) };
        menus.all.insert(menus.current, menu);
        menus.current
    })
}

/// Deletes a menu.
pub fn glutDestroyMenu(menu: i32) {
    change("glutDestroyMenu", |menus| {
        check_menu(menus, menu)?;
        if menus.current == menu {
            menus.current = 0;
        }
        Ok(menus.all.remove(&menu))
    });
}

/// The current menu's number, or 0.
pub fn glutGetMenu() -> i32 {
    with_state(|state| state.menus.current)
}

/// Chooses the menu that the other calls change.
pub fn glutSetMenu(menu: i32) {
    change("glutSetMenu", |menus| check_menu(menus, menu).map(|()| menus.current = menu));
}

/// Adds an entry at the bottom of the current menu.
pub fn glutAddMenuEntry(label: impl Into<String>, value: impl Into<i64>) {
    put("glutAddMenuEntry", None, entry(label.into(), value.into()));
}

/// Adds an item that opens another menu.
pub fn glutAddSubMenu(label: impl Into<String>, menu: i32) {
    put("glutAddSubMenu", None, Item { label: label.into(), action: Action::Open(menu) });
}

/// Replaces an item of the current menu by an entry. Items count from 1.
pub fn glutChangeToMenuEntry(item: i32, label: impl Into<String>, value: impl Into<i64>) {
    put("glutChangeToMenuEntry", Some(item), entry(label.into(), value.into()));
}

/// C programs pass keys and enums as values too, and C converts them as this does.
fn entry(label: String, value: i64) -> Item {
    Item { label, action: Action::Choose(value as i32) }
}

/// Replaces an item of the current menu by one that opens another menu.
pub fn glutChangeToSubMenu(item: i32, label: impl Into<String>, menu: i32) {
    put("glutChangeToSubMenu", Some(item), Item { label: label.into(), action: Action::Open(menu) });
}

/// Removes an item of the current menu.
pub fn glutRemoveMenuItem(item: i32) {
    change("glutRemoveMenuItem", |menus| {
        let items = current_items(menus)?;
        index_of(items, item).map(|index| items.remove(index))
    });
}

/// Chooses the font of a menu's labels.
pub fn glutSetMenuFont(menu: i32, font: BitmapFont) {
    change("glutSetMenuFont", |menus| {
        menus.all.entry(menu).and_modify(|menu| menu.font = font);
        check_menu(menus, menu)
    });
}

/// Makes a mouse button open the current menu, in the current window.
pub fn glutAttachMenu(button: i32) {
    match glutGetMenu() {
        0 => warn("glutAttachMenu", NO_MENU),
        menu => attach("glutAttachMenu", button, menu),
    }
}

/// Gives a button back to the mouse callback.
pub fn glutDetachMenu(button: i32) {
    attach("glutDetachMenu", button, 0);
}
