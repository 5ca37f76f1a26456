//! The printable brief: one or two pages of HTML that need no other file.

use super::{LinkCode, Report, page::Drawing};
use crate::{
    measure::Objective,
    present::{
        figure::escape,
        sheet,
        words::{self, Obstacle, SchoolRow},
    },
    scenario::MergerOutcome,
};

const MOST_MAP_HEIGHT: f64 = 400.0;
/// Lines of the table of mergers that fit on the second page; the rest are counted.
const MOST_LINES: usize = 36;
/// How many of those the section on rezoning takes.
const REZONING_LINES: usize = 9;
/// A QR code pushes the rest down by about a line for each so many millimetres of its side.
const CODE_MILLIMETRES_A_LINE: f64 = 8.0;
const LETTERS_IN_A_LINE: usize = 100;

impl Report<'_> {
    /// The brief, as an HTML document.
    pub fn brief(&self) -> String {
        let maps = self.map_pair(MOST_MAP_HEIGHT);
        format!(
            "<!doctype html><html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width\">\
             <title>{heading}</title><style>{style}</style></head>\
             <body><main>{code}<p class=\"kicker\">{heading}</p><h1>{headline}</h1>\
             {range}<p>{lead}</p>\
             <div class=\"figures\">{figures}</div>{maps}{histograms}\
             <section class=\"notes\"><h2>Sources and caveats</h2>{notes}</section>\
             {rezoning}{mergers}</main></body></html>",
            heading = escape(&self.heading()),
            style = include_str!("brief.css"),
            code = self.code.map(LinkCode::html).unwrap_or_default(),
            headline = escape(&words::headline(self.scenario, self.outcome)),
            range = self.range_paragraph().unwrap_or_default(),
            lead = escape(&self.lead()),
            figures = self.key_figures(),
            maps = maps.map(|maps| picture("Maps", maps)).unwrap_or_default(),
            histograms = picture("Histograms of the schools' mix", self.histogram_pair()),
            notes = self.notes(),
            rezoning = self.rezoning_section().unwrap_or_default(),
            mergers = self.mergers_section().unwrap_or_default(),
        )
    }

    fn range_paragraph(&self) -> Option<String> {
        let range = escape(&self.range_in_words()?);
        Some(format!("<p class=\"range\">{range}</p>"))
    }

    /// What a merger is, why there is none, and the rules that the plan as a whole breaks.
    fn lead(&self) -> String {
        let mut sentences = vec![words::MERGER.to_owned()];
        if let Some(openings) = &self.outcome.openings {
            sentences.push(Obstacle::of(self.scenario, openings).reason);
        }
        for violation in &self.outcome.violations {
            if violation.merger.is_none() {
                sentences.push(violation.to_string());
            }
        }
        sentences.join(" ")
    }

    fn key_figures(&self) -> String {
        let outcome = self.outcome;
        let figure = |value: String, label: &str| format!("<p><b>{value}</b>{label}</p>");
        let after = format!(
            "After mergers, {}",
            words::change(outcome.relative_change())
        );
        let switchers = format!(
            "Switchers, of {} students",
            words::count(outcome.students.total)
        );
        let geary_c = words::or_dash(outcome.geary_c, words::geary_value);
        let uneven_use = if outcome.objective == Objective::Utilization {
            let label = format!(
                "Uneven use after, from {}",
                words::index(outcome.objective_before)
            );
            figure(words::index(outcome.objective_after), &label)
        } else {
            String::new()
        };
        [
            uneven_use,
            figure(
                words::index(outcome.dissimilarity_before),
                "Segregation today",
            ),
            figure(words::index(outcome.dissimilarity_after), &after),
            figure(words::count(outcome.switchers), &switchers),
            figure(geary_c, "Geary's C"),
        ]
        .concat()
    }

    fn notes(&self) -> String {
        let mut small_print = self.small_print();
        if self.range.is_some() {
            // The range has said so already.
            let doubt = words::seat_doubt(&self.outcome.seats);
            small_print.retain(|line| Some(line) != doubt.as_ref());
        }
        if let Some(others) = words::other_groups(self.outcome) {
            small_print.push(format!("Other groups: {others}"));
            small_print.extend(words::other_group_caveats(self.region, self.outcome));
        }
        small_print.extend(words::plan_cost(&self.scenario.settings, self.outcome));
        small_print.extend(words::low_yields(self.outcome));
        if let Some(travel) = &self.outcome.impact.travel
            && let Some(drive) = words::drive(&travel.switchers)
        {
            small_print.push(format!("Switchers' mean drive would go {drive} each way."));
            small_print.push(words::travel_basis(travel, self.scenario.settings.travel));
        }
        let terms = format!(
            "Dissimilarity: {} Geary's C: {} {}",
            words::DISSIMILARITY,
            words::GEARY,
            words::SWITCHER
        );
        let model = format!("{} {}", words::LIMITS, words::STUDY);

        let paragraph = |text: String| format!("<p>{}</p>", escape(&text));
        [small_print.join(" "), terms, model]
            .map(paragraph)
            .concat()
    }

    fn rezoning_section(&self) -> Option<String> {
        let rezoning = self.rezoning?;
        Some(format!(
            "<section class=\"notes\"><h2>Beside rezoning</h2><p><b>{}</b></p><p>{}</p></section>",
            escape(&sheet::rezoning::comparison(
                &self.scenario.settings,
                self.outcome,
                self.same_seats,
                rezoning
            )),
            escape(&sheet::rezoning::caveats(self.scenario, rezoning))
        ))
    }

    /// A table of as many mergers as fit on the page; `None` if the plan has none.
    fn mergers_section(&self) -> Option<String> {
        let mergers = &self.outcome.mergers;
        if mergers.is_empty() {
            return None;
        }

        let mut body = String::new();
        let mut lines = self.rezoning.map_or(0, |_| REZONING_LINES);
        if let Some(code) = self.code {
            lines += (code.millimetres() / CODE_MILLIMETRES_A_LINE) as usize;
        }
        let mut rest = String::new();
        for (place, entry) in mergers.iter().enumerate() {
            let breaches = self.breaches(place);
            lines += entry.merger.schools.len() + breaches.len().div_ceil(LETTERS_IN_A_LINE);
            if lines > MOST_LINES {
                let more = words::count((mergers.len() - place) as u64);
                rest = format!("<p>And {more} more; the CSV export lists every one.</p>");
                break;
            }
            body += &self.merger_rows(place + 1, entry, &breaches);
        }

        let group = escape(&self.scenario.settings.groups.a_heading());
        let [gain, lose] = words::MARGIN_COLUMNS;
        let meaning = words::MARGIN_MEANING;
        let tight = words::tight_mergers(self.outcome).unwrap_or_default();
        Some(format!(
            "<section class=\"mergers\"><h2>The mergers</h2><table><thead><tr><th>No.</th>\
             <th>School</th><th>Grades</th><th>Students</th><th>Capacity</th>\
             <th>{group}</th><th>{gain}</th><th>{lose}</th></tr></thead>{body}</table>{rest}\
             <p class=\"margins\">{meaning} {tight}</p></section>"
        ))
    }

    fn merger_rows(&self, number: usize, entry: &MergerOutcome, breaches: &str) -> String {
        let mut rows = String::new();
        // The number is the map's, and stands in the first row only.
        let mut number = number.to_string();
        for part in &entry.merger.schools {
            let row = SchoolRow::of(self.region, part, &self.outcome.schools[part.school]);
            let margins = words::margin_cells(entry, part.school);
            let cells = row.cells().into_iter().chain(margins);
            let cells: Vec<String> = cells.map(|cell| escape(&cell)).collect();
            rows += &format!(
                "<tr><th>{number}</th><td>{}</td></tr>",
                cells.join("</td><td>")
            );
            number.clear();
        }
        if !breaches.is_empty() {
            rows += &format!(
                "<tr><td colspan=\"8\" class=\"breach\">{}</td></tr>",
                escape(breaches)
            );
        }
        format!("<tbody>{rows}</tbody>")
    }
}

fn picture(label: &str, drawing: Drawing) -> String {
    format!(
        "<svg role=\"img\" aria-label=\"{label}, today and after mergers\" \
         viewBox=\"0 0 {} {}\">{}</svg>",
        drawing.width, drawing.height, drawing.body
    )
}
