//! Tests of the library and the command on fictional districts.

mod borders;
mod brute_force;
mod bundles;
mod checker;
mod command;
mod edits;
mod exports;
mod folders;
mod links;
mod samples;
mod stored_formats;
mod support;
