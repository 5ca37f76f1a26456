//! The worker for curves, analyses, rezoning, exports and many districts.

use super::{
    clock::Clock,
    messages::{Analysis, Answer, Task, Topic},
    rezoning::{self, LastRezoning},
    study,
    worker::{Answered, Work, load, serve, wrong_task},
};
use crate::{
    district::District,
    merge::Watcher,
    present::{
        export::Report,
        family::FamilyPage,
        sheet::{self, Sheet},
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
        Task::Analyse(topic, outcome) => analyse(*topic, outcome, &work, memory),
        Task::Family(household, outcome) => {
            let region = &load(&mut memory.opened, &work)?.region;
            let page = FamilyPage::new(household, region, &work.scenario, outcome);
            Ok(Answer::Family(page.into()))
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
        Task::Outcome | Task::Import(_) | Task::Ask(..) => wrong_task(),
    }
}

fn analyse(topic: Topic, outcome: &Outcome, work: &Work, memory: &mut Memory) -> Answered {
    let opened = load(&mut memory.opened, work)?;
    let region = &opened.region;
    let scenario = &work.scenario;

    let report = Report::new(region, scenario, outcome);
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

    let analysis = match topic {
        Topic::Exports => Analysis {
            downloads: report.plan_files(),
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
        Topic::Rezoning => rezoning::analyse(region, scenario, outcome, &mut memory.rezoning)?,
    };
    Ok(analysis.into())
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
