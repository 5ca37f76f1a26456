//! A family's two tables: its buildings, and its years.

use super::{names, paper::Paper};
use crate::{
    district::{Grade, Region},
    family::{Attendance, Building, Drive, Outlook, Place, Seat, Year},
    present::{figure::escape, words},
};

/// The share of a table's width that a column with schools' names has.
const NAME_COLUMN: f64 = 0.44;
const CAPTION_SCALE: f64 = 1.5;

pub(super) fn buildings(region: &Region, outlook: &Outlook, paper: &mut Paper) -> String {
    let mut rows = String::new();
    for building in &outlook.buildings {
        let name = &region.school(building.school).name;
        paper.row(vec![vec![name.chars().count()]], NAME_COLUMN);
        rows += &format!(
            "<tr><th scope=\"row\">{}</th><td>{}</td><td>{}</td><td>{}</td></tr>",
            escape(name),
            grades(&building.grades_today),
            grades_planned(building),
            building.drive.map_or("Unknown".into(), drive),
        );
    }
    let head = ["Building", "Your grades today", "Under the plan", "Drive"];
    table("family-buildings", "Your buildings", &head, &rows, paper)
}

fn grades(grades: &[Grade]) -> String {
    match grades {
        [] => "–".into(),
        _ => names::grades(grades),
    }
}

fn grades_planned(building: &Building) -> String {
    if building.closes {
        "Closes".into()
    } else {
        grades(&building.grades_planned)
    }
}

fn drive(drive: Drive) -> String {
    let about = if drive.basis.site_is_assumed {
        "roughly"
    } else {
        "about"
    };
    let mut cell = format!("{about} {}", names::minutes(drive.minutes));
    if let Some(miles) = drive.miles {
        cell += &format!(" <small>{}</small>", names::miles(miles));
    }
    cell
}

pub(super) fn years(region: &Region, years: &[Year], children: usize, paper: &mut Paper) -> String {
    let cells = Cells { region, children };
    let mut rows = String::new();
    for year in years {
        let today = cells.attendance(&year.today, &year.today);
        let planned = cells.attendance(&year.planned, &year.today);
        rows += &format!(
            "<tr><th scope=\"row\">{}</th><td>{}</td><td>{}</td></tr>",
            words::school_year(year.autumn),
            today.html,
            planned.html,
        );
        paper.row(vec![today.letters, planned.letters], NAME_COLUMN);
    }
    let head = ["Year", "As today", "Under the plan"];
    table("family-years", "Year by year", &head, &rows, paper)
}

#[derive(Default)]
struct Cell {
    html: String,
    /// For each of its paragraphs.
    letters: Vec<usize>,
}

impl Cell {
    fn add(&mut self, class: &str, text: &str, detail: &str) {
        self.letters
            .push(text.chars().count() + detail.chars().count());
        self.html += &format!("<p><span class=\"{class}\">{}</span>", escape(text));
        if !detail.is_empty() {
            self.html += &format!(" <small>{detail}</small>");
        }
        self.html += "</p>";
    }
}

struct Cells<'a> {
    region: &'a Region,
    children: usize,
}

impl Cells<'_> {
    /// A line for each building, which is marked if one of its children is not there today.
    fn attendance(&self, attendance: &Attendance, today: &Attendance) -> Cell {
        let mut cell = Cell::default();
        if attendance.seats.is_empty() {
            cell.add("unknown", "Not in school yet", "");
        }

        for place in attendance.places() {
            let mut seats = attendance.seats.clone();
            seats.retain(|seat| seat.place == place);
            let is_as_today = seats.iter().all(|seat| today.seats.contains(seat));
            let class = if is_as_today { "same" } else { "changed" };
            let who = self.who(&seats);
            match place {
                Place::At(school) => cell.add(class, &self.region.school(school).name, &who),
                Place::Elsewhere => cell.add("unknown", "Another school", &who),
                Place::Unassigned => cell.add(class, "No building in this plan", &who),
            }
        }

        if attendance.drop_offs() > 1 {
            let count = words::capitalised(&names::number(attendance.drop_offs()));
            cell.add("tag", &format!("{count} drop-offs"), "");
        }
        cell
    }

    /// "Child 1 in K, child 2 in grade 3". A line breaks only between children.
    fn who(&self, seats: &[Seat]) -> String {
        let one = |seat: &Seat| {
            let grade = names::grades_in_words(&[seat.grade]);
            let phrase = match seat.grade {
                _ if self.children == 1 => grade,
                Grade::KINDERGARTEN => format!("child {} in K", seat.child + 1),
                _ => format!("child {} in {grade}", seat.child + 1),
            };
            phrase.replace(' ', "\u{a0}")
        };
        let all: Vec<String> = seats.iter().map(one).collect();
        words::capitalised(&all.join(", "))
    }
}

fn table(class: &str, caption: &str, head: &[&str], rows: &str, paper: &mut Paper) -> String {
    paper.write(caption, CAPTION_SCALE);
    paper.write(&head.concat(), 1.0);
    let heading = |name: &&str| format!("<th scope=\"col\">{name}</th>");
    let head: String = head.iter().map(heading).collect();
    format!(
        "<table class=\"{class}\"><caption>{caption}</caption>\
         <thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"
    )
}
