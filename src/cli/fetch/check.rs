//! `mergers fetch --check`.

use super::services::ServiceFlags;
use crate::{
    cli::{Failure, print},
    fetch::{Area, Finding, NativeNetwork, check_services},
    present::words,
};
use serde_json::{Value, json};

/// The district that is asked about unless another is named: Fairfax County, which every service
/// has.
const USUAL_DISTRICT: &str = "5101260";

pub(super) fn findings(
    services: &ServiceFlags,
    district_id: Option<&str>,
) -> Result<Vec<Finding>, Failure> {
    let area = Area::district(district_id.unwrap_or(USUAL_DISTRICT))?;
    // Without a cache, so that every service is really asked.
    let mut network = NativeNetwork::new(&|_| {});
    network.asks_as_a_page = true;
    let client = services.client(&network)?;
    if !client.routes.asks_others {
        let advice = "use --mirror in place of --education-api and --zones-api";
        return Err(format!("--check asks every service; {advice}").into());
    }
    let check = check_services(&client, &network, &area);
    Ok(futures_executor::block_on(check))
}

/// The command's output if every service is well. Else it is printed here, and the command fails.
pub(super) fn conclude(findings: &[Finding], report: String) -> Result<String, Failure> {
    let unwell = findings.iter().filter(|finding| !finding.is_well()).count();
    if unwell == 0 {
        return Ok(report);
    }
    print(&report)?;
    Err(format!("{unwell} of {} checks failed", findings.len()).into())
}

/// A line for each service.
pub(super) fn as_text(findings: &[Finding]) -> String {
    let line = |finding: &Finding| {
        let service = finding.service.to_string();
        format!("{service:32}  {}", verdict(finding))
    };
    let lines: Vec<String> = findings.iter().map(line).collect();
    lines.join("\n")
}

fn verdict(finding: &Finding) -> String {
    if let Some(problem) = &finding.problem {
        format!("FAILED: {}", words::printable(&problem.to_string()))
    } else if finding.is_well() {
        "ok, and open to browsers".into()
    } else {
        "FAILED: it answers, but sends no CORS header, so the page cannot use it".into()
    }
}

pub(super) fn as_json(findings: &[Finding]) -> String {
    let object = |finding: &Finding| {
        json!({
            "service": finding.service.to_string(),
            "problem": finding.problem.as_ref().map(ToString::to_string),
            "cors": finding.cors,
        })
    };
    let list: Value = findings.iter().map(object).collect();
    format!("{list:#}")
}
