//! Tests on real districts. They are skipped unless `MERGERS_SHARED` names the folder that holds
//! `data/` and `reference/`.

mod agencies;
mod closures;
mod estimates;
mod geometry;
mod groups;
#[path = "../support/held.rs"]
mod held;
mod links;
mod measures;
mod optima;
mod published;
#[path = "../support/reference.rs"]
mod reference;
mod seats;
mod support;

use libtest_mimic::{Arguments, Trial};

fn trial(name: &str, test: fn()) -> Trial {
    let run = move || {
        test();
        Ok(())
    };
    Trial::test(name, run).with_ignored_flag(reference::shared().is_none())
}

fn main() {
    macro_rules! trials {
        ($($test:path),* $(,)?) => {
            vec![$(trial(stringify!($test), $test)),*]
        };
    }
    let trials = trials![
        optima::every_reference_row_matches_and_is_proven,
        optima::the_boards_questions_match_and_are_proven,
        optima::the_local_search_reaches_995_in_1000_of_the_best_gain,
        optima::the_curve_passes_through_the_capped_rows,
        optima::the_gainful_mergers_are_as_many_as_the_model_says,
        closures::seattles_lists_are_closed_as_far_as_they_can_be_and_the_rest_named,
        geometry::neighbours_from_zones_agree_with_the_published_list,
        geometry::bundles_are_small_and_decide_the_same_results,
        geometry::simplified_zones_keep_their_area_and_still_meet,
        estimates::they_are_as_near_to_virginias_true_zones_as_plain_cells,
        estimates::plano_is_the_same_alone_and_in_its_state,
        estimates::they_give_the_studys_falls_on_its_districts,
        links::any_thirty_schools_fit_in_8000_characters,
        measures::the_indices_equal_pysals,
        measures::the_published_tables_statistics_equal_scipys,
        measures::fairfaxs_drives_are_of_the_papers_scale,
        measures::fairfax_is_rezoned_within_every_limit,
        measures::the_study_of_virginia_has_the_reference_rows,
        seats::older_folders_stand_ins_are_told_from_buildings_own_seats,
        seats::fairfaxs_own_capacities_give_a_fall_within_its_range,
        seats::philadelphias_true_fall_is_within_the_range_from_its_enrollment,
        agencies::no_case_is_wrong_and_nine_in_ten_are_right,
        agencies::three_cities_reach_their_true_totals_with_one_round_of_answers,
        groups::seattle_has_its_incomes_and_costs_and_names_the_schools_without_zones,
        groups::philadelphia_and_new_york_have_the_tidy_folders_groups,
        groups::states_tables_give_their_true_low_income,
        groups::washingtons_fractions_are_not_taken_for_percents,
        published::philadelphia_has_the_tidy_counts_and_its_charters,
        published::chicago_and_new_york_keep_both_margins,
        published::albemarle_joins_by_name_and_norfolks_wide_zones_are_left_out,
        published::federal_files_without_schools_are_refused_by_name,
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}
