//! From schools to districts.

use super::{
    draft::{Draft, Drafts, Seats, with_seats},
    joined::Joined,
    neighbourhood::{self, Membership},
    notes,
};
use crate::{
    district::{About, District, Home, School, ZoneBasis},
    import::{
        Options, Report, housing,
        labels::{self, school_year},
        layers::Layer,
        remarks::{
            district_note::DistrictNote,
            placeholder::Placeholder,
            prompt::{Choice, Prompt},
            warning::Warning,
        },
    },
};
use std::collections::{BTreeMap, BTreeSet};

/// The percents that are offered.
const HEADROOMS: [u32; 6] = [0, 5, 10, 15, 20, 30];

/// What holds for every district. It also asks about what the notes will rest on.
pub fn common_about(
    joined: &Joined,
    layer: Option<&Layer>,
    drafts: &Drafts,
    options: &Options,
    report: &mut Report,
) -> About {
    ask_about_headroom(drafts, options, report);
    ask_about_charters(drafts, options, report);

    let source = match options.get("source") {
        Some(source) => source.into(),
        None => files_used(joined, layer).join("; "),
    };
    report.questions.push(Prompt::Source.answered(&source));
    let left_out = options.get("leave-out").unwrap_or_default();
    report.questions.push(Prompt::LeaveOut.answered(left_out));

    let year = options.year().or(joined.main.year);
    About {
        year: year.map(school_year).unwrap_or_default(),
        source,
        ..About::default()
    }
}

fn files_used<'a>(joined: &'a Joined, layer: Option<&'a Layer>) -> Vec<&'a str> {
    let mut names = Vec::new();
    if let Some(layer) = layer {
        names.push(layer.file.short_name());
    }
    for batch in &joined.batches {
        names.push(&joined.tables[batch.table].name);
    }
    names
}

fn ask_about_headroom(drafts: &Drafts, options: &Options, report: &mut Report) {
    let kept: Vec<&Draft> = drafts.iter().filter(|draft| draft.is_in()).collect();
    if with_seats(&kept, Seats::Given) == kept.len() {
        return;
    }
    let answer = options.get("headroom");
    let has_no_seats = answer.is_none() && 2 * with_seats(&kept, Seats::ThisYear) > kept.len();
    let question = if has_no_seats {
        report.warn_first(Warning::NoSpareSeats);
        Prompt::Headroom.open()
    } else {
        Prompt::Headroom.answered(answer.unwrap_or("0"))
    };
    let choices = HEADROOMS.map(Choice::Headroom);
    report.questions.push(question.offering(choices));
}

fn ask_about_charters(drafts: &Drafts, options: &Options, report: &mut Report) {
    let charters = drafts
        .iter()
        .filter(|draft| draft.is_zoned_charter())
        .count();
    if charters > 0 {
        let answer = options.get("charters").unwrap_or("yes");
        let question = Prompt::Charters(charters).answered(answer);
        report.questions.push(question.among(["yes", "no"]));
    }
}

/// What the result calls the districts. Each is known here by its id in the zones, which may be
/// empty.
struct Naming<'a> {
    /// The user's, for an import of one district.
    chosen: Option<&'a str>,
    in_tables: &'a BTreeMap<String, String>,
}

impl Naming<'_> {
    fn name(&self, id: &str) -> String {
        match self.chosen.or(self.in_tables.get(id).map(String::as_str)) {
            Some(name) => name.into(),
            None if id.is_empty() => Placeholder::DistrictWithoutId.to_string(),
            None => Placeholder::District(id).to_string(),
        }
    }

    fn id(&self, id: &str) -> String {
        if !id.is_empty() {
            return id.into();
        }
        let from_name = labels::words(&self.name(id).to_lowercase()).join("-");
        if from_name.is_empty() {
            "district".into()
        } else {
            from_name
        }
    }
}

/// `names` are the districts' names in the tables, by their ids in the zones.
pub fn gather(
    drafts: Drafts,
    names: &BTreeMap<String, String>,
    blocks: &[Home],
    mut abouts: BTreeMap<String, About>,
    options: &Options,
    report: &mut Report,
) -> Vec<District> {
    let mut schools = Vec::new();
    let mut memberships = Vec::new();
    for draft in drafts.into_iter().filter(Draft::is_in) {
        let is_estimated = abouts[&draft.district].zones == Some(ZoneBasis::Estimated);
        schools.push(draft.school);
        memberships.push(Membership {
            district: draft.district,
            ends_at_a_margin: is_estimated && !draft.is_outlined,
        });
    }

    let is_one = neighbourhood::is_one_district(&memberships);
    let naming = Naming {
        chosen: if is_one { options.get("name") } else { None },
        in_tables: names,
    };
    make_ids_unique(&mut schools, &memberships, &naming);

    let id_of = |district: &str| naming.id(district);
    if let Some(reach_metres) =
        neighbourhood::link(&mut schools, &memberships, &id_of, options, report)
    {
        let note = DistrictNote::StreetsBetweenZones { reach_metres };
        for about in abouts.values_mut() {
            about.notes.push(note.to_string());
        }
    }
    for warning in housing::assign_blocks(blocks, &mut schools) {
        report.warn(Warning::Housing(warning));
    }
    if is_one {
        ask_for_name(naming.name(&memberships[0].district), report);
    }

    let mut districts = BTreeMap::new();
    for (school, membership) in schools.into_iter().zip(memberships) {
        let district = districts
            .entry(membership.district)
            .or_insert_with_key(|id| District {
                about: abouts.remove(id).unwrap_or_default(),
                ..District::new(naming.id(id), naming.name(id), Vec::new())
            });
        district.schools.push(school);
    }
    districts.into_values().collect()
}

/// By the districts' ids in the zones, as `more_notes` are.
pub fn abouts(
    drafts: &Drafts,
    common: &About,
    mut more_notes: BTreeMap<String, Vec<String>>,
    options: &Options,
) -> BTreeMap<String, About> {
    let mut members: BTreeMap<&String, Vec<&Draft>> = BTreeMap::new();
    for draft in drafts {
        members.entry(&draft.district).or_default().push(draft);
    }
    let mut abouts = BTreeMap::new();
    for (id, own) in members {
        let mut about = notes::about(common, &own, options);
        about
            .notes
            .extend(more_notes.remove(id).unwrap_or_default());
        abouts.insert(id.clone(), about);
    }
    abouts
}

/// A state's own school numbers start afresh in each district. If any recurs, all get their
/// district's id.
fn make_ids_unique(schools: &mut [School], memberships: &[Membership], naming: &Naming) {
    let ids: BTreeSet<&String> = schools.iter().map(|school| &school.id).collect();
    if ids.len() == schools.len() {
        return;
    }
    let mut seen = BTreeSet::new();
    for (place, (school, membership)) in schools.iter_mut().zip(memberships).enumerate() {
        school.id = format!("{}-{}", naming.id(&membership.district), school.id);
        if !seen.insert(school.id.clone()) {
            school.id += &format!("-{place}");
        }
    }
}

/// The name comes first among the questions about the district.
fn ask_for_name(name: String, report: &mut Report) {
    let question = Prompt::DistrictName.answered(name);
    let first = report
        .questions
        .iter()
        .position(|other| other.topic == question.topic);
    report.questions.insert(first.unwrap_or(0), question);
}
