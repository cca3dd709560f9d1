//! A menu that is open: where its items lie, what the mouse does to it, and its picture.

use super::fonts::{BitmapFont, glutBitmapHeight, glutBitmapLength, glutBitmapString};
use super::menus::{Action, Item, Menus};
use crate::gl::*;
use crate::host::{Layer, while_current};
use crate::{Context, ContextOptions, Result, Surface, SurfaceOptions};
use glam::IVec2;

/// Above and below a line of text, together.
const ROW_MARGINS: i32 = 4;
const LEFT_MARGIN: i32 = 8;
/// It has room for a submenu's arrow.
const RIGHT_MARGIN: i32 = 20;
const ARROW_WIDTH: i32 = 12;
/// A hand that clicks moves the mouse by less than this many pixels.
const JITTER: u32 = 4;
const PAPER: [u8; 3] = [240, 240, 240];
const INK: [u8; 3] = [20, 20, 20];
const HIGHLIGHT: [u8; 3] = [40, 100, 200];
const BORDER: [u8; 3] = [110, 110, 110];

/// One menu's items. If the window is too low for them, they stand in several columns. Positions count from the top left.
struct Panel {
    menu: i32,
    font: BitmapFont,
    corner: IVec2,
    cell: IVec2,
    /// Columns and rows.
    cells: IVec2,
    highlighted: Option<usize>,
    /// Its picture with its border, and the item that is highlighted in that.
    picture: Option<(Surface, Option<usize>)>,
}

impl Panel {
    /// On each axis it begins at `start` if there is room, and otherwise ends at `end`. It stays within the window.
    fn new(menus: &Menus, menu: i32, start: IVec2, end: IVec2, window: IVec2) -> Option<Self> {
        let font = menus.all.get(&menu)?.font;
        let items = menus.items(menu);
        let widest = items.iter().map(|item| glutBitmapLength(font, &item.label)).max()?;
        let cell = IVec2::new(widest.min(window.x) + LEFT_MARGIN + RIGHT_MARGIN, glutBitmapHeight(font) + ROW_MARGINS);
        let rows = (window.y / cell.y).clamp(1, items.len() as i32);
        let cells = IVec2::new(items.len().div_ceil(rows as usize) as i32, rows);
        let size = cell.saturating_mul(cells);
        let corner = IVec2::select(size.cmple(window - start), start, end.saturating_sub(size));
        let corner = corner.min(window - size).max(IVec2::ZERO);
        Some(Self { menu, font, corner, cell, cells, highlighted: None, picture: None })
    }

    /// From its own corner.
    fn item_offset(&self, index: usize) -> IVec2 {
        IVec2::new(index as i32 / self.cells.y, index as i32 % self.cells.y).saturating_mul(self.cell)
    }

    fn index_at(&self, position: IVec2) -> Option<usize> {
        let place = (position - self.corner).div_euclid(self.cell);
        (place.cmpge(IVec2::ZERO) & place.cmplt(self.cells)).all().then(|| (place.x * self.cells.y + place.y) as usize)
    }

    /// It has a context of its own, so that the program's buffers and state stay as they are.
    fn draw(&self, items: &[Item], window: IVec2) -> Result<Surface> {
        let size = self.cell.saturating_mul(self.cells).min(window).saturating_add(IVec2::splat(2));
        let size = size.min(IVec2::splat(crate::limits::MAX_SIZE as i32));
        let surface = Surface::new(size.x as u32, size.y as u32, SurfaceOptions::default())?;
        let mut context = Context::with_options(surface.clone(), ContextOptions::default().with_threads(1))?;
        context.set_diagnostics(None);
        let (mut context, ()) = while_current(context, || {
            glOrtho(0.0, size.x.into(), size.y.into(), 0.0, -1.0, 1.0);
            fill(BORDER, IVec2::ZERO, size);
            fill(PAPER, IVec2::ONE, size - 2);
            items.iter().enumerate().for_each(|(index, item)| self.draw_item(index, item, size.y));
            Ok(())
        })?;
        context.finish().map(|()| surface)
    }

    fn draw_item(&self, index: usize, item: &Item, picture_height: i32) {
        let corner = self.item_offset(index).saturating_add(IVec2::ONE);
        let is_highlighted = self.highlighted == Some(index);
        if is_highlighted {
            fill(HIGHLIGHT, corner, self.cell);
        }
        // A quarter of a line lies below the baseline.
        let baseline = corner.y + ROW_MARGINS / 2 + glutBitmapHeight(self.font) * 3 / 4;
        let write = |text: &str, left: i32| {
            glWindowPos2i(corner.x.saturating_add(left), picture_height - baseline);
            glutBitmapString(self.font, text);
        };
        glColor3ubv(if is_highlighted { &PAPER } else { &INK });
        write(&item.label, LEFT_MARGIN);
        if matches!(item.action, Action::Open(_)) {
            write(">", self.cell.x - ARROW_WIDTH);
        }
    }
}

fn fill(color: [u8; 3], corner: IVec2, size: IVec2) {
    let far = corner.saturating_add(size);
    glColor3ubv(&color);
    glRecti(corner.x, corner.y, far.x, far.y);
}

/// A menu, and the submenus that lead on from it.
pub(super) struct Popup {
    /// The window that it is attached to.
    pub window: i32,
    /// The top-level window that it is drawn in.
    pub top: i32,
    top_size: IVec2,
    panels: Vec<Panel>,
    /// Where it was opened, until the pointer has left there. A plain click must choose nothing.
    resting_place: Option<IVec2>,
}

impl Popup {
    /// `None` if the menu has no items.
    pub fn open(menus: &Menus, menu: i32, [window, top]: [i32; 2], pointer: IVec2, top_size: IVec2) -> Option<Self> {
        let panels = vec![Panel::new(menus, menu, pointer + 1, pointer, top_size)?];
        Some(Self { window, top, top_size, panels, resting_place: Some(pointer) })
    }

    pub fn covers(&self, position: IVec2) -> bool {
        self.panels.iter().any(|panel| panel.index_at(position).is_some())
    }

    /// A second press is meant, wherever it is.
    pub fn press_at(&mut self, menus: &Menus, position: IVec2) {
        self.resting_place = None;
        self.point_at(menus, position);
    }

    /// Highlights the item under the pointer, and opens its submenu.
    pub fn point_at(&mut self, menus: &Menus, position: IVec2) {
        self.resting_place.take_if(|place| place.chebyshev_distance(position) >= JITTER);
        let depth = self.panels.iter().rposition(|panel| panel.index_at(position).is_some());
        let Some(depth) = depth.filter(|_| self.resting_place.is_none()) else {
            return self.panels.last_mut().into_iter().for_each(|last| last.highlighted = None);
        };
        self.panels.truncate(depth + 1);
        let panel = &mut self.panels[depth];
        let items = menus.items(panel.menu);
        panel.highlighted = panel.index_at(position).filter(|&index| index < items.len());
        if let Some(index) = panel.highlighted
            && let Action::Open(submenu) = items[index].action
        {
            let corner = panel.corner.saturating_add(panel.item_offset(index));
            let start = corner.with_x(corner.x + panel.cell.x);
            self.panels.extend(Panel::new(menus, submenu, start, corner.with_y(self.top_size.y), self.top_size));
        }
    }

    /// The menu and value of the highlighted entry.
    pub fn choice(&self, menus: &Menus) -> Option<(i32, i32)> {
        let panel = self.panels.last()?;
        match menus.items(panel.menu).get(panel.highlighted?)?.action {
            Action::Choose(value) => Some((panel.menu, value)),
            Action::Open(_) => None,
        }
    }

    /// Brings its [`Self::layers`] up to date.
    pub fn draw(&mut self, menus: &Menus) -> Result {
        for panel in &mut self.panels {
            if panel.picture.as_ref().is_none_or(|&(_, highlighted)| highlighted != panel.highlighted) {
                panel.picture = Some((panel.draw(menus.items(panel.menu), self.top_size)?, panel.highlighted));
            }
        }
        Ok(())
    }

    pub fn layers(&self) -> impl Iterator<Item = Layer> {
        self.panels.iter().filter_map(|panel| Some(Layer::new(panel.picture.as_ref()?.0.clone(), panel.corner - 1)))
    }
}
