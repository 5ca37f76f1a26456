//! A visitor's questions, each a tab, and the panels that wait behind each.

use crate::scenario::View;

#[derive(Clone, Copy, PartialEq)]
pub enum Tab {
    Plan,
    Family,
    Sure,
    Send,
}

impl Tab {
    /// From left to right, which must be the order above.
    pub const ALL: [Tab; 4] = [Tab::Plan, Tab::Family, Tab::Sure, Tab::Send];

    /// It opens on the first.
    pub fn panels(self) -> &'static [Panel] {
        match self {
            Tab::Plan => &[
                Panel::Mergers,
                Panel::Travel,
                Panel::Costs,
                Panel::Measures,
                Panel::TradeOff,
                Panel::Rezoning,
                Panel::Compare,
            ],
            Tab::Family => &[Panel::Family],
            Tab::Sure => &[Panel::Grounds, Panel::Capacity, Panel::Sensitivity],
            Tab::Send => &[Panel::Share],
        }
    }

    /// The id of its button.
    pub fn id(self) -> &'static str {
        match self {
            Tab::Plan => "tab-plan",
            Tab::Family => "tab-family",
            Tab::Sure => "tab-sure",
            Tab::Send => "tab-send",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Tab::Plan => "The plan",
            Tab::Family => "My family",
            Tab::Sure => "How sure?",
            Tab::Send => "Send",
        }
    }

    /// The tab to the right, or the first after the last.
    pub fn next(self) -> Tab {
        Tab::ALL[(self as usize + 1) % Tab::ALL.len()]
    }

    /// The tab to the left, or the last before the first.
    pub fn previous(self) -> Tab {
        Tab::ALL[(self as usize + Tab::ALL.len() - 1) % Tab::ALL.len()]
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Mergers,
    Travel,
    Costs,
    Measures,
    TradeOff,
    Rezoning,
    Compare,
    Family,
    Grounds,
    Capacity,
    Sensitivity,
    Share,
}

impl Panel {
    pub fn of_view(view: View) -> Panel {
        let mut all = Tab::ALL.into_iter().flat_map(Tab::panels);
        let panel = all.find(|panel| panel.view() == Some(view));
        panel.copied().unwrap_or(Panel::Mergers)
    }

    pub fn tab(self) -> Tab {
        let mut all = Tab::ALL.into_iter();
        let tab = all.find(|tab| tab.panels().contains(&self));
        tab.unwrap_or(Tab::Plan)
    }

    /// A panel without a view is the reader's own: a link opens the last one that had a view.
    pub fn view(self) -> Option<View> {
        match self {
            Panel::Mergers => Some(View::Plan),
            Panel::Travel => Some(View::Travel),
            Panel::Costs => Some(View::Costs),
            Panel::Measures => Some(View::Measures),
            Panel::TradeOff => Some(View::TradeOff),
            Panel::Rezoning => Some(View::Rezoning),
            Panel::Grounds => Some(View::Grounds),
            Panel::Capacity => Some(View::Capacity),
            Panel::Sensitivity => Some(View::Sensitivity),
            Panel::Compare | Panel::Family | Panel::Share => None,
        }
    }

    /// In its tab's menu.
    pub fn label(self) -> &'static str {
        match self {
            Panel::Mergers => "The mergers",
            Panel::Travel => "Travel",
            Panel::Costs => "Classes, buses and money",
            Panel::Measures => "Other measures",
            Panel::TradeOff => "How many mergers?",
            Panel::Rezoning => "Rezoning instead",
            Panel::Compare => "Two plans side by side",
            Panel::Family => "My family",
            Panel::Grounds => "What it rests on",
            Panel::Capacity => "More seats?",
            Panel::Sensitivity => "What if?",
            Panel::Share => "Send and save",
        }
    }
}
