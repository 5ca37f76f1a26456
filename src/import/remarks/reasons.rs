//! Why a school is left out, and why its counts are estimates.

/// Why a school, a zone or some students are not in the result. A district's notes list the reasons
/// in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum LeftOut {
    /// A charter school that has a zone, under the option `charters`.
    ZonedCharter,
    /// A charter school, for which no zone is estimated.
    Charter,
    /// Its zone covers several others.
    CoversOthers,
    Magnet,
    Secondary,
    Preschool,
    /// A suppressed count has no total or bound to estimate it from.
    Suppressed,
    Virtual,
    OpenEnrollment,
    /// Some students of an imported school.
    InNoGrade,
    OtherDistrict,
    Closed,
    NoShape,
    /// Land that the layer gives to no school.
    Unassigned,
    ByUser,
    NoGrades,
    NoRaces,
    /// A zone without a record.
    Unmatched,
    NoStudents,
    NoPoint,
    /// A record without a zone.
    NoZone,
    /// It has students, but every race is 0, blank or suppressed.
    RacesMissing,
    /// Its races are percents of no known total.
    NoTotal,
}

impl LeftOut {
    /// Whether only its counts keep the school out.
    pub fn is_for_counts(self) -> bool {
        matches!(
            self,
            LeftOut::NoGrades | LeftOut::NoRaces | LeftOut::RacesMissing | LeftOut::Suppressed
        )
    }

    /// Whether it costs a school which may well have a zone. One with a magnet program often has.
    pub fn leaves_a_gap(self) -> bool {
        self.is_for_counts()
            || matches!(
                self,
                LeftOut::Unmatched | LeftOut::NoPoint | LeftOut::Magnet
            )
    }
}

/// How some of a school's counts were estimated. A district's notes list these in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Estimate {
    /// A grade without races has the mix of the others.
    LikeOtherGrades,
    FromPercents,
    Rounded,
    /// The races are scaled to the grades' sum.
    Scaled,
    EvenGrades,
    /// Cells are estimated from the totals of grades and of races.
    FromMargins,
    Suppressed,
    /// The students are scaled to the column that the option `scale-to` names.
    ToAnotherCount,
}
