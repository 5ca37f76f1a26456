//! What the search branches on: a question that every packing answers with yes or no.
//!
//! Where very many columns are equally good, to forbid one changes nothing. So the search asks
//! whether two schools are merged with each other, which settles many columns either way. Of the
//! likeliest questions, a few pivots each tell which lowers the bound most on both sides.

use super::{
    packing::KeepGoing,
    program::{ColumnIndex, Program, RowIndex, SCALE},
    relax::{Meaning, Relaxation, is_whole},
};
use crate::order::Order;

const QUESTIONS_TRIED: usize = 12;
const PIVOTS_IN_A_TRIAL: usize = 30;
/// A side that does not lower the bound must not hide what the other does.
const LEAST_FALL: f64 = 1e-12;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Question {
    /// Does one item hold both schools? Of a school and itself: is it merged at all?
    Together(RowIndex, RowIndex),
    /// Is this column taken? It tells a group's splits apart.
    Taken(ColumnIndex),
}

/// One side of a branch.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub question: Question,
    pub answer: bool,
}

impl Side {
    pub fn other(self) -> Side {
        Side {
            answer: !self.answer,
            ..self
        }
    }

    /// Whether a packing on this side could hold a column.
    pub fn allows(self, program: &Program, column: ColumnIndex) -> bool {
        let has = |school| program.schools(column).any(|own| own == school);
        match (self.question, self.answer) {
            (Question::Together(one, other), true) => has(one) == has(other),
            (Question::Together(one, other), false) => !(has(one) && has(other)),
            (Question::Taken(own), true) => own == column || !program.schools(own).any(has),
            (Question::Taken(own), false) => own != column,
        }
    }

    /// A school that every packing on this side merges.
    pub fn fills(self, program: &Program) -> Option<RowIndex> {
        match self.question {
            _ if !self.answer => None,
            Question::Together(school, _) => Some(school),
            Question::Taken(column) => program.schools(column).next(),
        }
    }
}

/// The side to search first of the question to ask. `None` if the relaxation takes nothing in part.
pub(super) fn choose(
    program: &Program,
    relaxation: &Relaxation,
    to_beat: i128,
    keep_going: KeepGoing,
) -> Option<Side> {
    let gap = (relaxation.bound.scaled - to_beat * SCALE) as f64;
    let mut share_of_gap = |side: Side| {
        let mut simplex = relaxation.simplex.clone();
        let filled = side.fills(program);
        simplex.forbid(&|variable| match relaxation.meaning(variable) {
            Meaning::Slack(row) => filled == Some(row),
            Meaning::Column(column) => !side.allows(program, column),
        });
        let before = simplex.bound;
        simplex.lower(before - gap, PIVOTS_IN_A_TRIAL, keep_going);
        ((before - simplex.bound) / gap).clamp(LEAST_FALL, 1.0)
    };

    let mut best = None;
    let mut best_score = 0.0;
    for open in open_questions(program, relaxation)
        .iter()
        .take(QUESTIONS_TRIED)
    {
        let yes = Side {
            question: open.question,
            answer: true,
        };
        let by_yes = share_of_gap(yes);
        let by_no = share_of_gap(yes.other());
        if best.is_none() || by_yes * by_no > best_score {
            best_score = by_yes * by_no;
            best = Some(if by_yes <= by_no { yes } else { yes.other() });
        }
    }
    best
}

/// A question, and how far the relaxation says yes.
struct Open {
    question: Question,
    amount: f64,
    /// Roughly the weight that hangs on it.
    stake: f64,
}

/// Those that the relaxation answers only in part, the likeliest to matter first.
fn open_questions(program: &Program, relaxation: &Relaxation) -> Vec<Open> {
    let mut in_part = relaxation.taken.clone();
    in_part.retain(|taken| !is_whole(taken.amount));

    let mut open = Vec::new();
    for taken in &in_part {
        for one in program.schools(taken.column) {
            for other in program.schools(taken.column).filter(|&other| one <= other) {
                let price = program.rows[one].price.min(program.rows[other].price);
                open.push(Open {
                    question: Question::Together(one, other),
                    amount: taken.amount,
                    stake: price.max(1) as f64,
                });
            }
        }
    }
    open.order_by_key(|one| one.question);
    open.dedup_by(|later, first| {
        let is_same = later.question == first.question;
        if is_same {
            first.amount += later.amount;
        }
        is_same
    });
    open.retain(|one| !is_whole(one.amount));

    if open.is_empty() {
        open.extend(in_part.iter().map(|taken| Open {
            question: Question::Taken(taken.column),
            amount: taken.amount,
            stake: program.columns[taken.column].weight as f64,
        }));
    }
    let urgency = |one: &Open| one.amount.min(1.0 - one.amount) * one.stake;
    open.order_by(|one, other| urgency(other).total_cmp(&urgency(one)));
    open
}
