//! The part of a link that is too long to spell out: the mergers and the edits, as zipped JSON.

use super::{Damage, Plan, Scenario};
use crate::{
    bundle::to_json,
    district::MAX_COUNT,
    merge::{Choices, Merger},
};
use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD as BASE64};
use flate2::{
    Compression,
    read::{ZlibDecoder, ZlibEncoder},
};
use serde::{Deserialize, Serialize};
use std::{collections::BTreeSet, io::Read};

const MAX_UNPACKED_BYTES: u64 = 4 << 20;

#[derive(Serialize, Deserialize)]
pub(super) struct PackedPlan {
    mergers: Option<Vec<Merger<String>>>,
    by_hand: bool,
    choices: Choices<String>,
}

impl PackedPlan {
    pub fn of(scenario: &Scenario) -> PackedPlan {
        PackedPlan {
            mergers: scenario.plan.mergers().map(<[_]>::to_vec),
            by_hand: scenario.is_by_hand(),
            choices: scenario.choices.clone(),
        }
    }

    pub fn apply_to(self, scenario: &mut Scenario) {
        scenario.plan = match self.mergers {
            None => Plan::Best,
            Some(mergers) if self.by_hand => Plan::ByHand(mergers),
            Some(mergers) => Plan::Sent(mergers),
        };
        scenario.choices = self.choices;
    }

    pub fn encode(&self) -> String {
        let mut zipped = Vec::new();
        ZlibEncoder::new(to_json(self).as_bytes(), Compression::best())
            .read_to_end(&mut zipped)
            .expect("memory cannot fail to read");
        BASE64.encode(zipped)
    }

    /// Anyone can write a link, so whatever the page's own edits could not lead to is refused.
    pub fn decode(text: &str) -> Result<PackedPlan, Damage> {
        let plan = unzip(text)?;
        if let Some(mergers) = &plan.mergers {
            check_mergers(mergers)?;
        }
        check_mergers(&plan.choices.pinned)?;
        check_edits(&plan.choices)?;
        Ok(plan)
    }
}

fn unzip(text: &str) -> Result<PackedPlan, Damage> {
    let zipped = BASE64.decode(text).or(Err(Damage::UnreadablePlan))?;
    let mut json = Vec::new();
    ZlibDecoder::new(&zipped[..])
        .take(MAX_UNPACKED_BYTES)
        .read_to_end(&mut json)
        .or(Err(Damage::UnreadablePlan))?;
    if json.len() as u64 == MAX_UNPACKED_BYTES {
        return Err(Damage::PlanTooLarge);
    }
    serde_json::from_slice(&json).or(Err(Damage::UnreadablePlan))
}

fn check_mergers(mergers: &[Merger<String>]) -> Result<(), Damage> {
    let mut seen = BTreeSet::new();
    for school in mergers.iter().flat_map(Merger::members) {
        if !seen.insert(school.clone()) {
            let school = school.clone();
            return Err(Damage::MergedTwice { school });
        }
    }
    if mergers
        .iter()
        .any(|merger| !(2..=3).contains(&merger.schools.len()))
    {
        return Err(Damage::MergerSize);
    }
    Ok(())
}

fn check_edits(choices: &Choices<String>) -> Result<(), Damage> {
    let forbids_no_pair = choices.forbidden.iter().any(|set| set.len() < 2);
    let has_huge_school = choices.capacities.values().any(|&seats| seats > MAX_COUNT);
    if forbids_no_pair || has_huge_school {
        return Err(Damage::ImpossibleEdit);
    }
    Ok(())
}
