//! The worker that makes a bundle from a user's files.

use super::{
    messages::{Analysis, Answer, NamedFile, Task},
    worker::serve,
};
use crate::{
    bundle,
    district::{Question, Region},
    export::Download,
    import::{File, Options, Report, import},
    scenario::{Plan, Scenario, encode_file},
    sheet::{self, Figure},
};
use std::error::Error;

pub fn run() {
    serve(|task, _, files, (): &mut ()| {
        let Task::Import(answers) = task else { return Err("this worker does no such task".into()) };
        let (mut options, mut report, mut preview) = (Options::default(), Report::default(), None);
        let imported = make_bundle(files, &answers, &mut options, &mut report, &mut preview)
            .map_err(crate::words::sentence);
        let mut sheet = sheet::import::sheet(&report);
        sheet.parts.splice(
            sheet.parts.len().min(1)..sheet.parts.len().min(1),
            preview.map(|map| sheet::Part::Figures(vec![map])),
        );
        let downloads = vec![Download::new("import.toml", "Save these answers", options.to_toml())];
        Ok(Answer::Analysis(
            Analysis {
                sheet,
                downloads,
                questions: report.questions,
                imported: Some(imported),
                ..Analysis::default()
            }
            .into(),
        ))
    });
}

fn make_bundle(
    files: &[NamedFile],
    answers: &[(String, String)],
    options: &mut Options,
    report: &mut Report,
    preview: &mut Option<Figure>,
) -> Result<NamedFile, Box<dyn Error>> {
    let (saved, data): (Vec<_>, Vec<_>) =
        files.iter().partition(|file| file.name.to_lowercase().ends_with(".toml"));
    saved.iter().try_for_each(|file| options.read(file.name.as_ref(), &file.bytes))?;
    answers.iter().try_for_each(|(key, value)| options.set(key, value))?;
    let mut districts = import(
        &Vec::from_iter(data.iter().map(|file| File::in_memory(&file.name, &file.bytes[..]))),
        options,
        report,
    )?;
    if districts.len() > 1 || options.get("district").is_some() {
        let listed = districts.iter().map(|district| (district.id.clone(), district.name.clone()));
        let question = Question::new(
            "The district",
            "district",
            "Which district",
            options.get("district").unwrap_or_default(),
        );
        report.questions.insert(
            0,
            Question {
                choices: [(String::new(), "All, as one region".into())].into_iter().chain(listed).collect(),
                ..question
            },
        );
    }
    // As a folder's are: homes are spread before the borders are simplified.
    districts = Region::new(districts)?.districts().to_vec();
    bundle::simplify_borders(&mut districts);
    let region = Region::new(districts)?;
    let unmerged = Scenario { plan: Plan::ByHand(Vec::new()), ..Scenario::default() };
    *preview = unmerged
        .evaluate(&region, &mut super::worker::Clock::new(0.0))
        .ok()
        .and_then(|outcome| sheet::import::preview(&region, &outcome));
    let (name, bytes) = match region.districts() {
        [only] => (bundle::Index::default().add(only, &[]).file.clone(), bundle::encode(only)),
        _ => ("districts.json".into(), encode_file(&Scenario::default(), &region).into_bytes()),
    };
    Ok(NamedFile::new(&name, bytes))
}
