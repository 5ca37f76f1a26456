//! Which part of the map is in view. Both panes share one camera.

use crate::{
    present::figure::map::{Atlas, View},
    web::{same::Same, state::Data},
};
use geo::{Contains, Coord};
use std::rc::Rc;
use yew::Reducible;

/// Width and height, in pixels.
pub type PaneSize = (f64, f64);

#[derive(Clone, PartialEq)]
pub struct Camera {
    data: Same<Data>,
    /// `None` where there is no map.
    pub view: Option<View>,
    /// That of either pane, once they are on the page.
    pub size: Option<PaneSize>,
}

#[derive(Clone)]
pub enum Move {
    /// Frames these schools, or the whole map if there are none.
    To(Vec<usize>),
    /// Frames these schools, unless they are all in sight.
    Include(Vec<usize>),
    Resize(PaneSize),
    /// Zooms around the middle, by this factor.
    Zoom(f64),
    /// Zooms by `factor`, and brings what was under the pixel `from` to the pixel `to`.
    Drag {
        size: PaneSize,
        from: Coord,
        to: Coord,
        factor: f64,
    },
}

impl Move {
    fn apply(self, view: View, atlas: &Atlas, size: PaneSize) -> View {
        match self {
            Move::To(schools) => match atlas.bounds(&schools) {
                Some(bounds) => View::around(atlas, bounds, size),
                None => View::whole(atlas),
            },
            Move::Include(schools) => {
                let sight = view.on(atlas, size).sight().bounds;
                match atlas.bounds(&schools) {
                    Some(bounds) if !sight.contains(&bounds) => View::around(atlas, bounds, size),
                    _ => view,
                }
            }
            Move::Resize(_) => view,
            // In a pane of no size, the first pixel is the middle.
            Move::Zoom(factor) => {
                view.moved(atlas, (0.0, 0.0), Coord::zero(), Coord::zero(), factor)
            }
            Move::Drag {
                size,
                from,
                to,
                factor,
            } => view.moved(atlas, size, from, to, factor),
        }
    }
}

impl Camera {
    pub fn new(data: Same<Data>) -> Camera {
        Camera {
            view: data.atlas.as_ref().map(View::whole),
            size: None,
            data,
        }
    }
}

impl Reducible for Camera {
    type Action = Move;

    fn reduce(self: Rc<Self>, movement: Move) -> Rc<Self> {
        let mut next = (*self).clone();
        if let Move::Resize(size) = movement {
            next.size = Some(size);
        }
        if let (Some(view), Some(atlas), Some(size)) = (self.view, &self.data.atlas, self.size) {
            next.view = Some(movement.apply(view, atlas, size));
        }
        next.into()
    }
}
