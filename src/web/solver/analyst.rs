//! The worker for curves, analyses, rezoning, exports and many districts.

use super::{
    clock::Clock,
    messages::{Analysis, Answer, Task, Topic},
    parcel::Parcel,
    rezoning::{self, LastRezoning},
    study,
    worker::{Answered, Work, load, serve, wrong_task},
};
use crate::{
    district::District,
    merge::Watcher,
    present::{
        export::{LinkCode, NoCode, Report},
        family::FamilyPage,
        sheet::{self, Sheet},
        words,
    },
    scenario::{Held, Opened, Outcome, Scenario, questions::Answers},
    study::{Study, sensitivity},
};

/// What is too slow to work out anew for each request.
#[derive(Default)]
struct Memory {
    opened: Option<Opened>,
    rezoning: Option<LastRezoning>,
    study: Option<Study>,
}

pub fn run() {
    serve(answer);
}

fn answer(work: Work, memory: &mut Memory) -> Answered {
    match &work.task {
        Task::Analyse(topic, outcome, links) => analyse(*topic, outcome, links, &work, memory),
        Task::Family(household, outcome) => {
            let region = &load(&mut memory.opened, &work)?.region;
            let page = FamilyPage::new(household, region, &work.scenario, outcome);
            Ok(Answer::Family(Parcel::of(&page)))
        }
        Task::Study(published) => {
            let settings = &work.scenario.settings;
            let published = published.as_ref();
            Ok(study::analyse(settings, published, &work.files, &mut memory.study).into())
        }
        Task::Hold => {
            let region = &load(&mut memory.opened, &work)?.region;
            let held = Held::pack(region)?;
            Ok(Answer::Held(held.as_str().into()))
        }
        Task::Outcome | Task::Range(_) | Task::Capacities(_) | Task::Import(_) | Task::Ask(..) => {
            wrong_task()
        }
    }
}

fn analyse(
    topic: Topic,
    outcome: &Outcome,
    links: &[String],
    work: &Work,
    memory: &mut Memory,
) -> Answered {
    let opened = load(&mut memory.opened, work)?;
    let region = &opened.region;
    let scenario = &work.scenario;

    let (code, no_code) = match first_code(links) {
        Ok(code) => (code, None),
        Err(why) => (None, Some(words::sentence(why))),
    };
    let report = Report::new(region, scenario, outcome).with_code(code.as_ref());
    let with_pictures = |sheet: Sheet| Analysis {
        downloads: report.pictures(&sheet),
        sheet,
        ..Analysis::default()
    };

    let with_curves = |answers: Answers| Analysis {
        downloads: report.curve_files(&answers),
        answers: Some(answers),
        ..Analysis::default()
    };
    let clock = || Clock::new(scenario.settings.time_limit);
    let range = || {
        let mut clock = Clock::new(scenario.seconds_for_range());
        scenario.seat_range(region, outcome, &mut clock)
    };

    let analysis = match topic {
        Topic::Exports => Analysis {
            downloads: report.with_range(range()?.as_ref()).plan_files(),
            no_code,
            ..Analysis::default()
        },
        Topic::Grounds => Analysis {
            grounds: sheet::grounds::grounds(region, scenario, outcome, range()?.as_ref()),
            downloads: vec![report.capacity_form()],
            ..Analysis::default()
        },
        Topic::Travel => with_pictures(sheet::travel::sheet(region, scenario, outcome)),
        Topic::Costs => with_pictures(sheet::costs::sheet(region, scenario, outcome)),
        Topic::Measures => with_pictures(sheet::measures::sheet(region, scenario, outcome)),
        Topic::Sensitivity => with_pictures(sensitivity_sheet(opened, scenario, outcome)),
        Topic::Curves => with_curves(scenario.answers(region, &mut clock())?),
        Topic::SwitcherCurve => {
            let mut clock = clock();
            with_curves(Answers {
                switchers: scenario.switcher_curve(region, &mut clock)?,
                may_lack_points: scenario.may_lack_points(&mut clock),
                ..Answers::default()
            })
        }
        Topic::Rezoning => rezoning::analyse(
            region,
            scenario,
            outcome,
            code.as_ref(),
            &mut memory.rezoning,
        )?,
    };
    Ok(analysis.into())
}

/// The code of the first link that can have one, or else why the last cannot.
fn first_code(links: &[String]) -> Result<Option<LinkCode>, NoCode> {
    let codes = links.iter().map(|link| LinkCode::new(link));
    codes.reduce(Result::or).transpose()
}

fn sensitivity_sheet(opened: &Opened, scenario: &Scenario, outcome: &Outcome) -> Sheet {
    let Opened { region, others } = opened;
    let neighbours: Vec<&District> = others
        .iter()
        .filter(|district| region.bordering().contains(&district.id.as_str()))
        .collect();

    // Each variant has the whole time limit to itself.
    let time_limit = scenario.settings.time_limit;
    let mut watchers = || -> Box<dyn Watcher> { Box::new(Clock::new(time_limit)) };
    let variants = sensitivity(region, &neighbours, scenario, outcome, &mut watchers);
    sheet::sensitivity::sheet(scenario, outcome, &neighbours, &variants)
}
