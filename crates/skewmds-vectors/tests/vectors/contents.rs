//! What the vectors hold.

use std::collections::HashSet;

use skewmds_spec::{Order, Spec};
use skewmds_vectors::{Flag, Format, Operation, Options, Test, VectorSet};

use crate::{set, text};

fn tests(set: &VectorSet, operation: Operation) -> Vec<Test> {
    set.tests(operation).unwrap().map(Result::unwrap).collect()
}

fn flagged(tests: &[Test], flag: Flag) -> Vec<&Test> {
    tests
        .iter()
        .filter(|test| test.flags().contains(&flag))
        .collect()
}

fn weight(word: &[u128]) -> usize {
    word.iter().filter(|&&a| a != 0).count()
}

#[test]
fn the_layer_gets_every_basis_input_and_every_value() {
    for operation in [Operation::Apply, Operation::Inverse] {
        let tests = tests(&set("aes"), operation);
        let inputs = |flag| {
            flagged(&tests, flag)
                .iter()
                .map(|test| test.inputs()[0].clone())
                .collect::<HashSet<_>>()
        };
        let (basis, values) = (inputs(Flag::Basis), inputs(Flag::EveryValue));
        assert!(
            basis.len() == 32
                && basis
                    .iter()
                    .all(|x| x.iter().map(|a| a.count_ones()).sum::<u32>() == 1)
        );
        assert!(values.len() == 4 * 255 + 1 && values.iter().all(|x| weight(x) <= 1));
        assert_eq!(inputs(Flag::Random).len(), 100);
        assert!(inputs(Flag::Edge).contains(&vec![0xff; 4]));
    }
}

#[test]
fn branch_number_vectors_meet_the_branch_number() {
    for (name, branch_number) in [("aes", 5), ("whirlpool-0", 8), ("example-3", 4)] {
        for operation in [Operation::Apply, Operation::Inverse] {
            let tests = tests(&set(name), operation);
            let least = flagged(&tests, Flag::BranchNumber);
            assert!(!least.is_empty(), "{name}");
            assert!(
                least
                    .iter()
                    .all(|test| weight(&test.inputs()[0]) + weight(test.output()) == branch_number),
                "{name}"
            );
        }
    }
}

/// AES MixColumns on one word, written without the crates under test.
fn mix(x: u32, reduction: u32) -> u32 {
    let twice = |x: u32| ((x & 0x7f7f7f7f) << 1) ^ (((x >> 7) & 0x01010101) * reduction);
    twice(x ^ x.rotate_left(8)) ^ x.rotate_left(8) ^ x.rotate_left(16) ^ x.rotate_left(24)
}

#[test]
fn the_monte_carlo_chain_catches_what_a_plain_chain_misses() {
    let number = |word: &[u128]| word.iter().fold(0, |sum, &byte| (sum << 8) | byte as u32);
    let links = tests(&set("aes"), Operation::MonteCarlo);
    assert!(
        links.len() == 10
            && links
                .windows(2)
                .all(|pair| pair[0].output() == pair[1].inputs()[0])
    );
    for link in links {
        let (x, rounds) = (number(&link.inputs()[0]), link.inputs()[1][0]);
        let chain = |reduction| {
            (0..rounds).fold(x, |x, _| mix(x, reduction).wrapping_mul(5).wrapping_add(1))
        };
        assert_eq!(chain(0x1b), number(link.output()));
        assert_ne!(chain(0x1d), number(link.output()));
        assert_eq!(
            (0..rounds).fold(x, |x, _| mix(x, 0x1d)),
            x,
            "the plain chain is empty"
        );
    }
}

#[test]
fn the_last_state_of_a_trace_is_the_output() {
    let (spec, traces) = (
        Spec::builtin("skew8").unwrap(),
        tests(&set("skew8"), Operation::Serial),
    );
    assert_eq!(traces.len(), 4 * 8);
    for last in traces.iter().filter(|test| test.inputs()[1] == [8]) {
        assert_eq!(
            last.output(),
            spec.matrix().apply(&last.inputs()[0]).unwrap()
        );
    }
}

#[test]
fn the_parts_leave_the_fixed_field() {
    let set = set("skew4-delta");
    assert!(
        tests(&set, Operation::Theta)
            .iter()
            .any(|test| test.output() != test.inputs()[0])
    );
    assert_eq!(
        tests(&set, Operation::Delta)
            .iter()
            .filter(|test| test.output() != [0])
            .count(),
        12
    );
}

#[test]
fn a_group_that_the_spec_lacks_is_refused_with_the_reason() {
    let singular = Spec::parse(
        "[field]\nmodulus = 7\n[matrix]\nkind = 'circulant'\nfirst_row = [1, 1]",
        "x",
    )
    .unwrap();
    let set = VectorSet::new(&singular, &Options::default()).unwrap();
    for (operation, why) in [
        (Operation::Inverse, "singular"),
        (Operation::Serial, "circulant"),
    ] {
        assert!(set.groups().all(|group| group.0 != operation));
        assert!(
            set.tests(operation)
                .err()
                .unwrap()
                .to_string()
                .contains(why)
        );
    }
}

#[test]
fn a_larger_count_extends_the_vectors_and_another_seed_changes_them() {
    let hex = |count, seed, order| {
        let mut options = Options::default();
        (options.count, options.seed, options.order) = (count, seed, order);
        text(
            &VectorSet::new(&Spec::builtin("led").unwrap(), &options).unwrap(),
            Format::Hex,
            None,
        )
    };
    let base = hex(5, 1, Order::MsbFirst);
    assert!(hex(9, 1, Order::MsbFirst).starts_with(&base));
    assert_eq!(
        base.lines().count(),
        hex(0, 1, Order::MsbFirst).lines().count() + 5
    );
    assert_ne!(hex(5, 2, Order::MsbFirst), base);
    // An element of LED is one digit.
    let reversed: Vec<String> = base
        .split_whitespace()
        .map(|word| word.chars().rev().collect())
        .collect();
    assert_eq!(
        hex(5, 1, Order::LsbFirst)
            .split_whitespace()
            .collect::<Vec<_>>(),
        reversed
    );
}
