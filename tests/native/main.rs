//! Tests of the library and the command on fictional districts.

mod boards;
mod borders;
mod brute_force;
mod bundles;
mod checker;
mod closure_lists;
mod command;
mod costs;
mod counting;
mod damage;
mod edits;
mod estimating;
mod exports;
mod family;
mod fetching;
mod folders;
#[path = "../support/held.rs"]
#[allow(dead_code)]
mod held;
mod held_links;
mod impact;
mod imported_groups;
mod importing;
mod joining;
mod layouts;
mod limits;
mod link_codes;
mod links;
mod maps;
mod named_groups;
mod obstacles;
#[path = "../support/readers.rs"]
mod readers;
mod rezoning;
mod rivals;
mod samples;
mod shapefiles;
mod shapes;
mod sites;
mod state_tables;
mod stored_formats;
mod studies;
mod support;
mod sureness;
mod time_limits;
mod travel;
mod zone_files;
