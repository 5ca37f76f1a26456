//! Scaling a school's students to another count of them.

use crate::{
    district::{Enrollment, Grade, MAX_COUNT, Race},
    import::{
        assemble::draft::{Draft, Seats, Unscaled},
        remarks::reasons::Estimate,
    },
};

/// The school must have students.
pub fn scale(draft: &mut Draft, students: u64) {
    let before = draft.school.enrollment.total();
    if students == before {
        return;
    }
    // Seats that were assumed from the students follow them.
    if draft.seats == Seats::ThisYear {
        let seats = u64::from(draft.school.capacity) * students / before;
        draft.school.capacity = seats.min(MAX_COUNT.into()) as u32;
    }
    let scaled = scaled(&draft.school.enrollment, students);
    draft.unscaled = Some(Box::new(Unscaled {
        enrollment: std::mem::replace(&mut draft.school.enrollment, scaled),
        read: draft.read.unwrap_or(before),
    }));
    draft.read = Some(students);
    draft.estimates.push(Estimate::ToAnotherCount);
}

/// Rounding the running total keeps the sum, and each race within one student of its due.
fn scaled(enrollment: &Enrollment, students: u64) -> Enrollment {
    let before = enrollment.total();
    let mut cells = [[0; Race::COUNT]; Grade::COUNT];
    let mut so_far = 0;
    let mut placed = 0;
    for race in Race::ALL {
        for (grade, races) in enrollment.rows() {
            so_far += u64::from(races[race as usize]);
            let due = (so_far * students + before / 2) / before;
            cells[grade.index()][race as usize] = (due - placed) as u32;
            placed = due;
        }
    }

    let mut scaled = Enrollment::default();
    for grade in Grade::all() {
        scaled.set_grade(grade, cells[grade.index()]);
    }
    scaled
}
