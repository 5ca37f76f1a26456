//! The questions that a visitor can ask, and the controls that belong to each.
//!
//! A question is no setting of its own: it is read from the settings, so every link has one.

use crate::{measure::Objective, merge::Settings};

/// Where the settings ask several, the last in this order is shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    Segregation,
    FewSwitchers,
    EvenUse,
    Closures,
}

/// The controls that some question brings into view.
#[derive(Clone, Copy, PartialEq)]
pub enum Control {
    Groups,
    MaxCapacity,
    MinEnrollment,
    MaxSwitchers,
    MaxMergers,
    MaxAddedMinutes,
    Close,
    CloseSchools,
    Objective,
}

impl Control {
    pub const ALL: [Control; 9] = [
        Control::Groups,
        Control::MaxCapacity,
        Control::MinEnrollment,
        Control::MaxSwitchers,
        Control::MaxMergers,
        Control::MaxAddedMinutes,
        Control::Close,
        Control::CloseSchools,
        Control::Objective,
    ];

    /// The name of its setting.
    pub fn name(self) -> &'static str {
        match self {
            Control::Groups => "groups",
            Control::MaxCapacity => "max-capacity",
            Control::MinEnrollment => "min-enrollment",
            Control::MaxSwitchers => "max-switchers",
            Control::MaxMergers => "max-mergers",
            Control::MaxAddedMinutes => "max-added-minutes",
            Control::Close => "close",
            Control::CloseSchools => "close-schools",
            Control::Objective => "objective",
        }
    }
}

impl Question {
    pub const ALL: [Question; 4] = [
        Question::Segregation,
        Question::FewSwitchers,
        Question::Closures,
        Question::EvenUse,
    ];

    pub fn of(settings: &Settings) -> Question {
        if settings.closures().is_some() {
            Question::Closures
        } else if settings.objective == Objective::Utilization {
            Question::EvenUse
        } else if settings.max_switchers.is_some() {
            Question::FewSwitchers
        } else {
            Question::Segregation
        }
    }

    /// Whether it waits for a number, and so cannot be read from the settings until then.
    pub fn needs_input(self) -> bool {
        matches!(self, Question::FewSwitchers | Question::Closures)
    }

    /// The settings, without what the other questions ask.
    pub fn asked_of(self, settings: &Settings) -> Settings {
        let mut asked = settings.clone();
        if self != Question::FewSwitchers {
            asked.max_switchers = None;
        }
        if self != Question::Closures {
            asked.close = None;
            asked.close_schools.clear();
        }
        if self == Question::EvenUse {
            asked.objective = Objective::Utilization;
        } else if asked.objective == Objective::Utilization {
            asked.objective = Objective::default();
        }
        asked
    }

    pub fn label(self) -> &'static str {
        match self {
            Question::Segregation => "What lowers segregation?",
            Question::FewSwitchers => "What if few may move?",
            Question::Closures => "Which schools to close?",
            Question::EvenUse => "What evens out buildings?",
        }
    }

    /// From top to bottom. All others are folded away.
    pub fn controls(self) -> &'static [Control] {
        match self {
            Question::Segregation => &[
                Control::Groups,
                Control::MaxCapacity,
                Control::MinEnrollment,
            ],
            Question::FewSwitchers => &[
                Control::MaxSwitchers,
                Control::MaxMergers,
                Control::MaxAddedMinutes,
                Control::Groups,
                Control::MaxCapacity,
            ],
            Question::Closures => &[
                Control::Close,
                Control::CloseSchools,
                Control::MaxCapacity,
                Control::Objective,
                Control::Groups,
            ],
            Question::EvenUse => &[Control::MaxCapacity, Control::MinEnrollment],
        }
    }
}
