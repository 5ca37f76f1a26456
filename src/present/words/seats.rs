//! Seats that are a stand-in, and the range that a result then lies in.

use super::{change, count, percent};
use crate::{
    measure::Objective,
    scenario::{MORE_SEATS, Outcome, Scenario, SeatBasis, SeatRange, Seats},
};

/// Why the seats are in doubt, if they are.
pub(crate) fn seat_doubt(seats: &Seats) -> Option<String> {
    if !seats.are_in_doubt() {
        return None;
    }
    let all = count(seats.schools as u64);
    let is_of_all = seats.stand_ins == seats.schools;
    let subject = if is_of_all {
        "Seats".into()
    } else {
        format!(
            "Seats at {} of {all} schools",
            count(seats.stand_ins as u64)
        )
    };
    Some(match seats.basis {
        SeatBasis::HighestEnrollment => format!("{subject} are a stand-in: past enrollment."),
        SeatBasis::Assumed => format!("{subject} are a stand-in, assumed from enrollment."),
        SeatBasis::LikelyEnrollment if is_of_all => format!(
            "Seats look like a stand-in: {} of {all} schools are exactly full.",
            count(seats.fill.exactly_full as u64)
        ),
        SeatBasis::LikelyEnrollment => format!("{subject} look like a stand-in."),
        _ => format!("{subject} may be a stand-in: they are not marked as true."),
    })
}

/// A result's range, in pieces.
pub(crate) struct RangeWords {
    /// "Estimated fall: 6.0% to 30%".
    pub span: String,
    /// Why there is a range.
    doubt: String,
    ends: String,
}

impl RangeWords {
    pub fn of(scenario: &Scenario, outcome: &Outcome, range: &SeatRange) -> RangeWords {
        let ends = match (range.fewest_seats, outcome.seats.basis) {
            (None, _) => format!(
                "The range allows up to {MORE_SEATS}% to spare; with none, no plan was found that \
                 closes so many."
            ),
            (_, SeatBasis::Assumed) if outcome.objective != Objective::Utilization => {
                format!("The range allows from none to {MORE_SEATS}% to spare.")
            }
            _ => format!("The range allows up to {MORE_SEATS}% more seats."),
        };
        let doubt = seat_doubt(&outcome.seats).unwrap_or_default();
        // The range is the search's, whatever plan is shown.
        let is_other_plan = scenario.plan.mergers().is_some() && !outcome.optimal;
        let whose = if is_other_plan {
            " under the best plan"
        } else {
            ""
        };
        RangeWords {
            span: span(scenario, range, whose),
            doubt,
            ends,
        }
    }

    /// For a file or a terminal, where no link leads on to more.
    pub fn in_full(&self) -> String {
        format!(
            "{}. {} {} True capacities can give a result outside it.",
            self.span, self.doubt, self.ends
        )
    }
}

fn span(scenario: &Scenario, range: &SeatRange, whose: &str) -> String {
    let Some(most) = range.most_seats else {
        return "No range was found".into();
    };
    let fewest = range.fewest_seats.unwrap_or(most);
    let worst = fewest.change.max(most.change);
    let best = fewest.change.min(most.change);

    // Closures can raise the objective, and each end must then say which way it goes.
    let is_fall = worst <= 0.0;
    let write = if is_fall { percent } else { change };
    let noun = if is_fall { "fall" } else { "change" };
    let from = write(worst);
    let to = write(best);
    let figures = match (from == to, most.optimal) {
        (_, true) if range.fewest_seats.is_none() => format!("{to} at best"),
        (true, true) => format!("{to} either way"),
        (true, false) => format!("{to} or better"),
        (false, true) => format!("{from} to {to}"),
        (false, false) => format!("{from} to {to} or better"),
    };
    // Or the ends would be taken for two ways to close the same schools.
    let closing = if scenario.settings.has_list() && fewest.closed != most.closed {
        let [first, last] = if most.change > fewest.change {
            [most, fewest]
        } else {
            [fewest, most]
        };
        format!(", closing {} to {} schools", first.closed, last.closed)
    } else {
        String::new()
    };
    format!("Estimated {noun}{whose}: {figures}{closing}")
}
