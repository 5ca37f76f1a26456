//! The ratio test: how far the prices move in a pivot, and which variable enters.
//!
//! As they move, the bound falls by the leaving variable's excess for each unit. Whenever another
//! variable's reduced cost passes 0, that one flips to its other end, which takes up some of the
//! excess. The one that would take up the last of it enters.

use super::basis::LEEWAY;
use crate::merge::pack::sparse::Nonzero;

/// To divide by less would magnify rounding errors.
pub(super) const LEAST_PIVOT: f64 = 1e-7;
/// To find each flip takes a pass over the breakpoints.
const MOST_FLIPS: usize = 20;

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub reduced_cost: f64,
    /// The way in which it could move: 1 at 0, −1 at its most, and 0 if it is basic or held at 0.
    pub way: f64,
    pub most: f64,
}

/// Where a variable's reduced cost comes to 0.
#[derive(Clone, Copy)]
struct Breakpoint {
    variable: usize,
    step: f64,
    /// How fast it gets there.
    rate: f64,
}

/// The room for a ratio test, and its result.
#[derive(Clone, Default)]
pub(super) struct RatioTest {
    breakpoints: Vec<Breakpoint>,
    /// `None` if no flips can take up the excess, so that the bound falls without end.
    pub entering: Option<usize>,
    pub flips: Vec<usize>,
    pub step: f64,
    /// How far the bound falls in that step, and how fast at its end.
    pub fall: f64,
    pub slope: f64,
}

impl RatioTest {
    /// `rates` are the variables' values in the leaving one's row. Reduced costs may end up on the
    /// wrong side of 0 by `tolerance`, which leaves a choice among near ties for the largest rate.
    pub fn run(&mut self, variables: &[Variable], rates: &[Nonzero], excess: f64, tolerance: f64) {
        self.flips.clear();
        self.entering = None;
        self.step = 0.0;
        self.fall = 0.0;
        self.slope = excess.abs();
        let reach = self.find_breakpoints(variables, rates, excess.signum(), tolerance);

        while self.entering.is_none() {
            let mut near = f64::INFINITY;
            for point in &self.breakpoints {
                near = near.min(point.step + tolerance / point.rate);
            }

            let earlier_flips = self.flips.len();
            let mut steadiest: Option<Breakpoint> = None;
            let mut taken_up = 0.0;
            self.breakpoints.retain(|point| {
                if point.step > near {
                    return point.step <= reach;
                }
                if steadiest.is_none_or(|other| point.rate > other.rate) {
                    steadiest = Some(*point);
                }
                taken_up += point.rate * variables[point.variable].most;
                self.flips.push(point.variable);
                false
            });
            let Some(steadiest) = steadiest else { return };

            self.fall += self.slope * (steadiest.step - self.step);
            self.step = steadiest.step;
            if taken_up >= self.slope - LEEWAY || earlier_flips > MOST_FLIPS {
                self.flips.truncate(earlier_flips);
                self.entering = Some(steadiest.variable);
            } else {
                self.slope -= taken_up;
            }
        }
    }

    /// Gives a step that cannot be passed, since one variable alone takes up the excess there.
    fn find_breakpoints(
        &mut self,
        variables: &[Variable],
        rates: &[Nonzero],
        sign: f64,
        tolerance: f64,
    ) -> f64 {
        self.breakpoints.clear();
        let mut reach = f64::INFINITY;
        for &Nonzero { at, value } in rates {
            let variable = variables[at];
            let rate = sign * value * variable.way;
            let distance = -variable.reduced_cost * variable.way;
            if rate > LEAST_PIVOT && distance <= reach * rate {
                let distance = distance.max(0.0);
                self.breakpoints.push(Breakpoint {
                    variable: at,
                    step: distance / rate,
                    rate,
                });
                if rate * variable.most >= self.slope {
                    reach = reach.min((distance + tolerance) / rate);
                }
            }
        }
        reach
    }
}
