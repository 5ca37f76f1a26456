//! Which part of the page a link opens.

use crate::merge::SettingError;

/// A tab below the map, or a page of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum View {
    /// The plan's mergers.
    #[default]
    Plan,
    /// Drives and walks.
    Travel,
    /// The other indices, and the use of buildings.
    Measures,
    /// The trade-off curve.
    TradeOff,
    /// The capacity curve.
    Capacity,
    /// The sensitivity analyses.
    Sensitivity,
    /// Mergers beside rezoning.
    Rezoning,

    /// All of the site's districts.
    Districts,
    /// The importer.
    Import,
    /// Classes, buses and money.
    Costs,
    /// What the result rests on.
    Grounds,
}

/// What the map is shaded by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layer {
    /// Each school's mix.
    #[default]
    Mix,
    /// How much each school differs from its neighbours.
    LocalGeary,
}

impl View {
    const ALL: [View; 11] = [
        View::Plan,
        View::Travel,
        View::Measures,
        View::TradeOff,
        View::Capacity,
        View::Sensitivity,
        View::Rezoning,
        View::Grounds,
        View::Districts,
        View::Import,
        View::Costs,
    ];

    /// Whether it is a page of its own, and not about one district.
    pub(crate) fn is_page(self) -> bool {
        matches!(self, View::Districts | View::Import)
    }

    /// As it stands in a link.
    pub(crate) fn name(self) -> &'static str {
        match self {
            View::Plan => "plan",
            View::Travel => "travel",
            View::Measures => "measures",
            View::TradeOff => "trade-off",
            View::Capacity => "capacity",
            View::Sensitivity => "sensitivity",
            View::Rezoning => "rezoning",
            View::Grounds => "rests-on",
            View::Districts => "districts",
            View::Import => "import",
            View::Costs => "costs",
        }
    }

    pub(super) fn read(name: &str) -> Result<View, SettingError> {
        let place = place_among("view", &View::ALL.map(View::name), name)?;
        Ok(View::ALL[place])
    }
}

impl Layer {
    const ALL: [Layer; 2] = [Layer::Mix, Layer::LocalGeary];

    /// As it stands in a link.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Layer::Mix => "mix",
            Layer::LocalGeary => "local-geary",
        }
    }

    pub(super) fn read(name: &str) -> Result<Layer, SettingError> {
        let place = place_among("layer", &Layer::ALL.map(Layer::name), name)?;
        Ok(Layer::ALL[place])
    }
}

fn place_among(key: &str, names: &[&str], value: &str) -> Result<usize, SettingError> {
    let place = names.iter().position(|&name| name == value);
    place.ok_or_else(|| SettingError::Value {
        name: key.into(),
        expected: names.join(" or "),
        value: value.into(),
    })
}
