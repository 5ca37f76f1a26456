use super::Auto;
use mergers::{
    district::Region,
    export::Report,
    rezone::Rezoning,
    scenario::{Outcome, Scenario},
};
use std::fmt::Debug;

implements!(Report<'static>: Clone, Copy, Debug, Auto);
fn report_brief(report: &Report<'_>) -> String {
    Report::brief(report)
}
fn report_geojson(report: &Report<'_>) -> Option<String> {
    Report::geojson(report)
}
fn report_json(report: &Report<'_>) -> serde_json::Value {
    Report::json(report)
}
fn report_rezoning_json(report: &Report<'_>) -> Option<serde_json::Value> {
    Report::rezoning_json(report)
}
fn report_rezoning_csv(report: &Report<'_>) -> Option<String> {
    Report::rezoning_csv(report)
}
fn report_rezoning_geojson(report: &Report<'_>) -> Option<String> {
    Report::rezoning_geojson(report)
}
fn report_csv(report: &Report<'_>) -> String {
    Report::csv(report)
}
fn report_new<'a>(region: &'a Region, scenario: &'a Scenario, outcome: &'a Outcome) -> Report<'a> {
    Report::new(region, scenario, outcome)
}
fn report_with_rezoning<'a>(report: Report<'a>, rezoning: &'a Rezoning) -> Report<'a> {
    Report::with_rezoning(report, rezoning)
}
fn report_link<'a>(report: &Report<'a>, site: &str) -> String {
    Report::link(report, site)
}
fn report_scenario_file<'a>(report: &Report<'a>) -> String {
    Report::scenario_file(report)
}
fn report_map_svg<'a>(report: &Report<'a>) -> Option<String> {
    Report::map_svg(report)
}
fn report_histograms_svg<'a>(report: &Report<'a>) -> String {
    Report::histograms_svg(report)
}
