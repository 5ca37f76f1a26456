//! The largest type in which a family's answer fits on one sheet.
//!
//! A page cannot measure how it will print, so this reckons it from the number of letters. Its
//! measures are those of the print rules in `family.css`, and of a wide font.

/// The style sheet has a class for each, in points.
const SIZES: [u8; 6] = [10, 9, 8, 7, 6, 5];
/// Within the margins of both A4 and Letter, in points.
const WIDTH: f64 = 520.0;
const HEIGHT: f64 = 715.0;

// In ems.
const LETTER_WIDTH: f64 = 0.56;
const LINE_HEIGHT: f64 = 1.25;
const ROW_GAP: f64 = 0.5;

/// The rows of text so far, from the top.
#[derive(Default)]
pub(super) struct Paper(Vec<Row>);

struct Row {
    /// Of the usual type.
    scale: f64,
    /// Each cell's share of the sheet's width.
    share: f64,
    /// For each cell, the letters in each of its paragraphs.
    cells: Vec<Vec<usize>>,
}

impl Paper {
    /// A paragraph across the sheet, in type of so many times the usual size.
    pub fn write(&mut self, text: &str, scale: f64) {
        self.0.push(Row {
            scale,
            share: 1.0,
            cells: vec![vec![text.chars().count()]],
        });
    }

    /// Cells side by side, each with its paragraphs' letters and this share of the width.
    pub fn row(&mut self, cells: Vec<Vec<usize>>, share: f64) {
        self.0.push(Row {
            scale: 1.0,
            share,
            cells,
        });
    }

    pub fn type_size(&self) -> u8 {
        let fits = |&size: &u8| {
            let heights = self.0.iter().map(|row| row.height(size.into()));
            heights.sum::<f64>() <= HEIGHT
        };
        let smallest = SIZES[SIZES.len() - 1];
        SIZES.into_iter().find(fits).unwrap_or(smallest)
    }
}

impl Row {
    fn height(&self, usual_size: f64) -> f64 {
        let size = usual_size * self.scale;
        let letters_in_a_line = self.share * WIDTH / (LETTER_WIDTH * size);
        let lines_of = |&letters: &usize| (letters as f64 / letters_in_a_line).ceil();
        let cells = self.cells.iter();
        let lines = cells.map(|cell| cell.iter().map(lines_of).sum::<f64>());
        size * (LINE_HEIGHT * lines.fold(1.0, f64::max) + ROW_GAP)
    }
}
