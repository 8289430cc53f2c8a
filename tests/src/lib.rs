//! End-to-end tests: yards come in as JSON, and every route is replayed by code that shares nothing with the search.
#![cfg(test)]

mod brute_force;
mod checks;
mod editing;
mod every_route;
mod format_versions;
mod generated_plant;
mod hump;
mod hump_random;
mod hump_tasks;
mod import;
mod journal;
mod journal_random;
mod learning;
mod local_work;
mod planner;
mod planner_crowded;
mod planner_exhaustive;
mod planner_rules;
mod plans;
mod random_routes;
mod random_yards;
mod registers;
mod replay;
mod routes;
mod rules;
mod shift;
mod shift_checker;
mod shift_random;
mod site_rules;
mod storage;
mod support;
mod traction;
mod translations;
mod wagon_work;
