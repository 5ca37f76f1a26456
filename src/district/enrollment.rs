//! A school's students by grade and race.

use super::{Grade, Race};

/// A school's students by grade and race.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Enrollment {
    grades: [[u32; 8]; Grade::COUNT],
    /// A bit for each grade that has students.
    taught: u16,
    /// Over all grades. Counts so large that these wrap make no region.
    by_race: [u32; 8],
}

impl Enrollment {
    /// The students of one grade, in the order of [`Race::ALL`].
    pub fn grade(&self, grade: Grade) -> [u32; 8] {
        self.grades[grade.index()]
    }

    /// Sets the students of one grade, in the order of [`Race::ALL`].
    pub fn set_grade(&mut self, grade: Grade, students: [u32; 8]) {
        let before = std::mem::replace(&mut self.grades[grade.index()], students);
        for (race, total) in self.by_race.iter_mut().enumerate() {
            *total = total
                .wrapping_sub(before[race])
                .wrapping_add(students[race]);
        }
        let bit = 1 << grade.index();
        if students == [0; Race::COUNT] {
            self.taught &= !bit;
        } else {
            self.taught |= bit;
        }
    }

    /// The students of one grade and race.
    pub fn get(&self, grade: Grade, race: Race) -> u32 {
        self.grades[grade.index()][race as usize]
    }

    /// The students of one grade, of all races.
    pub(crate) fn in_grade(&self, grade: Grade) -> u64 {
        self.grade(grade).into_iter().map(u64::from).sum()
    }

    /// Whether the grade has students.
    pub(crate) fn teaches(&self, grade: Grade) -> bool {
        self.taught & (1 << grade.index()) != 0
    }

    /// The students of all grades, in the order of [`Race::ALL`].
    pub(crate) fn by_race(&self) -> [u32; 8] {
        self.by_race
    }

    /// A bit for each grade that has students, by its index.
    pub(crate) fn taught(&self) -> u16 {
        self.taught
    }

    /// Whether any grade has students of this race.
    pub(crate) fn has_race(&self, race: Race) -> bool {
        Grade::all().any(|grade| self.get(grade, race) > 0)
    }

    /// All students.
    pub fn total(&self) -> u64 {
        self.grades
            .iter()
            .flatten()
            .map(|&count| u64::from(count))
            .sum()
    }

    /// The grades that have students, with their counts.
    pub fn rows(&self) -> impl Iterator<Item = (Grade, [u32; 8])> + '_ {
        Grade::all()
            .filter(|&grade| self.teaches(grade))
            .map(|grade| (grade, self.grade(grade)))
    }
}
