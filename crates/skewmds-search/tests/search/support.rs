//! Short ways to ask.

use skewmds_reference::{Field, Ring};
use skewmds_search::{Family, Property, Query, Report, Search, Shard};

pub(crate) fn query(family: Family, modulus: u128, size: usize, k: u32, beta: u128) -> Query {
    Query::new(
        &Ring::new(&Field::new(modulus).unwrap(), k, beta).unwrap(),
        family,
        size,
    )
}

pub(crate) fn involutions(modulus: u128, size: usize, k: u32, beta: u128) -> Query {
    let mut query = query(Family::QuasiRecursive, modulus, size, k, beta);
    query.properties.insert(Property::Involutory);
    query
}

pub(crate) fn limited(mut query: Query, limit: u64) -> Query {
    query.limit = Some(limit);
    query
}

pub(crate) fn finished(mut search: Search) -> Search {
    while !search.is_finished() {
        search.step().unwrap();
    }
    search
}

/// The report, with circuits at no effort.
pub(crate) fn report(search: Search) -> Report {
    finished(search).report(0, &|_, _| {}).unwrap()
}

pub(crate) fn run(query: &Query) -> Report {
    report(Search::new(query, Shard::WHOLE).unwrap())
}
