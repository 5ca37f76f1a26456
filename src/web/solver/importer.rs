//! The worker that makes a bundle from a user's files, or from what it fetches.

use super::{
    capacities,
    clock::Clock,
    display::for_display,
    errands,
    messages::{Analysis, ImportAnswer, Task},
    worker::{Work, finish, listen, wrong_task},
};
use crate::{
    bundle::{self, BASE_MAP_ENDING, BaseMapFile},
    district::{District, Question, Region},
    fetch::Gathered,
    import::{Audience, File, ImportError, Options, Report, import},
    present::{
        export::Download,
        sheet::{self, Figure, Part},
        words,
    },
    scenario::{Plan, Scenario, encode_file},
    web::named_file::NamedFile,
};
use std::error::Error;
use wasm_bindgen_futures::spawn_local;

pub fn run() {
    listen(start);
}

fn start(work: Work) {
    match work.task {
        Task::Import(answers) => finish(Ok(analyse(&work.files, &answers).into())),
        Task::Capacities(ref table) => finish(capacities::read(table, &work)),
        Task::Ask(errand, hosts) => spawn_local(async move {
            finish(errands::run(errand, hosts, &work.scenario, &work.files).await);
        }),
        Task::Outcome
        | Task::Range(_)
        | Task::Analyse(..)
        | Task::Family(..)
        | Task::Study(_)
        | Task::Hold => finish(wrong_task()),
    }
}

/// An import that fails is still an answer: its report has the questions that would mend it.
fn analyse(files: &[NamedFile], answers: &[ImportAnswer]) -> Analysis {
    let mut options = Options::default();
    let mut report = Report {
        audience: Audience::Page,
        ..Report::default()
    };
    let region = import_region(files, answers, &mut options, &mut report);

    let mut sheet = sheet::import::sheet(&report);
    if let Ok(region) = &region
        && let Some(map) = preview(region)
    {
        let after_the_lead = sheet.parts.len().min(1);
        sheet.parts.insert(after_the_lead, Part::Figures(vec![map]));
    }

    let imported = match region {
        Ok(region) => Ok(encode(&region)),
        Err(error) => Err(explain(&*error)),
    };
    let saved_answers = Download::new("import.toml", "Save these answers", options.to_toml());
    Analysis {
        sheet,
        downloads: vec![saved_answers],
        questions: report.questions,
        readings: report.tables,
        imported: Some(imported),
        ..Analysis::default()
    }
}

fn import_region(
    files: &[NamedFile],
    answers: &[ImportAnswer],
    options: &mut Options,
    report: &mut Report,
) -> Result<Region, Box<dyn Error>> {
    let mut federal = Vec::new();
    let mut base_maps = Vec::new();
    let mut own = Vec::new();
    for file in files {
        if file.name.to_lowercase().ends_with(".toml") {
            options.read(file.name.as_ref(), &file.bytes)?;
        } else if file.name.ends_with(BASE_MAP_ENDING) {
            base_maps.push(BaseMapFile::decode(&file.bytes)?);
        } else if Gathered::is_encoded_in(&file.bytes) {
            federal.push(file);
        } else {
            own.push(File::in_memory(&file.name, &file.bytes[..]));
        }
    }
    // What is answered on the page overrides the answers that were saved in a file.
    for answer in answers {
        options.set(&answer.key, &answer.value)?;
    }

    let mut districts = match federal.first() {
        Some(file) => vec![Gathered::decode(&file.bytes)?.import(&own, options, report)?],
        None => import(&own, options, report)?,
    };
    for base_map in base_maps {
        base_map.join(&mut districts);
    }

    let chosen = options.get("district");
    if districts.len() > 1 || chosen.is_some() {
        let question = which_district(&districts, chosen.unwrap_or_default());
        report.questions.insert(0, question);
    }
    Ok(for_display(districts)?)
}

fn which_district(districts: &[District], chosen: &str) -> Question {
    let mut choices = vec![(String::new(), "All, as one region".into())];
    for district in districts {
        choices.push((district.id.clone(), district.name.clone()));
    }
    Question {
        choices,
        ..Question::new("The district", "district", "Which district", chosen)
    }
}

/// A map of the schools as they are today.
fn preview(region: &Region) -> Option<Figure> {
    let unmerged = Scenario {
        plan: Plan::ByHand(Vec::new()),
        ..Scenario::default()
    };
    let outcome = unmerged
        .evaluate(region, &mut Clock::for_heartbeats())
        .ok()?;
    sheet::import::preview(region, &outcome)
}

/// A bundle holds one district, so several make a scenario file.
fn encode(region: &Region) -> NamedFile {
    match region.districts() {
        [only] => {
            let name = bundle::Index::default().add(only, &[]).file.clone();
            NamedFile::new(&name, bundle::encode(only))
        }
        _ => {
            let text = encode_file(&Scenario::default(), region);
            NamedFile::new("districts.json", text.into_bytes())
        }
    }
}

/// The importer's own errors give advice, which differs between the command and the page.
fn explain(error: &(dyn Error + 'static)) -> String {
    let message = match error.downcast_ref::<ImportError>() {
        Some(error) => error.told_to(Audience::Page),
        None => error.to_string(),
    };
    words::sentence(message)
}
