//! The prover against complete enumeration, and on faults that sampling cannot find.

use std::cell::Cell;
use std::time::Duration;

use proptest::prelude::*;
use skewmds_spec::{Layout, Order, Spec};

use super::*;
use crate::netlist::tests::{bits, for_all, inputs, run};
use crate::netlist::{Bit, Netlist};

const BITS: usize = 6;

/// A random signal, which may be unknown on some inputs.
fn random_logic(netlist: &mut Netlist, x: &[Bit], steps: &[(u8, usize, usize, usize)]) -> Bit {
    let mut pool = [&[Bit::X, Bit::ONE], x].concat();
    for &(kind, a, b, c) in steps {
        let [a, b, c] = [a, b, c].map(|back| pool[pool.len() - 1 - back % pool.len()]);
        pool.push(match kind {
            0 | 1 => netlist.xor(a, b),
            2 | 3 => netlist.and(a, b),
            4 => netlist.or(a, b),
            5 => netlist.not(a),
            6 => netlist.add(&[a, b], &[c, a])[1],
            _ => netlist.mux(a, b, c),
        });
    }
    pool[pool.len() - 1]
}

#[test]
fn every_method_agrees_with_enumeration() {
    let steps = prop::collection::vec((0..8u8, 0..9usize, 0..20usize, 0..20usize), 1..16);
    let (proved, refuted) = (Cell::new(0), Cell::new(0));
    for_all((steps, 0..64u64, 0..80u64), |(steps, row, exception)| {
        let mut netlist = Netlist::new();
        let x = inputs(&mut netlist, BITS as u32);
        let noise = random_logic(&mut netlist, &x, &steps);
        // A table cancels the noise wherever it is known, but for one entry half of the time.
        let noisy = Circuit::new(netlist.clone(), BITS, vec![noise]).unwrap();
        let wanted = |input: u64| u64::from((input & row).count_ones() % 2);
        let entry = |input| {
            [Bit::of(
                (run(&noisy, input).unwrap_or(0) != wanted(input)) != (2 * input == exception),
            )]
        };
        let table: Vec<[Bit; 1]> = (0..64).map(entry).collect();
        let entries: Vec<(u64, &[Bit])> = (0..).zip(table.iter().map(|entry| &entry[..])).collect();
        let cure = netlist.look_up(&x, &entries, &[Bit::X])[0];
        let y = netlist.xor(noise, cure);
        let circuit = Circuit::new(netlist, BITS, vec![y]).unwrap();

        let bad: Vec<Vec<bool>> = (0..64)
            .filter(|&input| run(&circuit, input) != Some(wanted(input)))
            .map(|input| bits(input, BITS))
            .collect();
        let tally = if bad.is_empty() { &proved } else { &refuted };
        tally.set(tally.get() + 1);
        for max_rank in [0, 3, sweep::MAX_RANK] {
            for kind in [Variables::Inputs, Variables::Signals] {
                let found = refute_with(
                    &circuit,
                    &[bits(row, BITS)],
                    max_rank,
                    &[kind],
                    &Limits::default(),
                )
                .unwrap();
                assert!(
                    found.map_or(bad.is_empty(), |input| bad.contains(&input)),
                    "{max_rank}, {kind:?}"
                );
            }
        }
    });
    assert!(
        proved.get() > 100 && refuted.get() > 100,
        "{proved:?}, {refuted:?}"
    );
}

const KEY: u64 = 0x0123_4567_89ab_cdef;

/// The XOR network of skew8, with one bit flipped where the word that `watched` picks equals `KEY`.
fn planted(watched: impl Fn(&[Bit], &[Bit]) -> Vec<Bit>) -> (Circuit, Vec<Vec<bool>>) {
    let matrix = Layout::bit_matrix(Spec::load("skew8").unwrap().matrix(), Order::MsbFirst);
    let mut netlist = Netlist::new();
    let x = inputs(&mut netlist, 64);
    let terms =
        |row: &Vec<bool>| -> Vec<Bit> { (0..64).filter(|&i| row[i]).map(|i| x[i]).collect() };
    let mut y: Vec<Bit> = matrix
        .iter()
        .map(|row| netlist.parity(&terms(row)))
        .collect();
    let key: Vec<Bit> = bits(KEY, 64).into_iter().map(Bit::of).collect();
    let trigger = netlist.equal(&watched(&x, &y), &key);
    y[17] = netlist.xor(y[17], trigger);
    (Circuit::new(netlist, 64, y).unwrap(), matrix)
}

#[test]
fn a_fault_on_one_input_is_found() {
    let (circuit, matrix) = planted(|x, _| x.to_vec());
    assert_eq!(
        refute(&circuit, &matrix, &Limits::default()).unwrap(),
        Some(bits(KEY, 64))
    );
}

#[test]
fn a_fault_on_one_output_is_found() {
    let (circuit, matrix) = planted(|_, y| y.to_vec());
    let input = refute(&circuit, &matrix, &Limits::default())
        .unwrap()
        .unwrap();
    let input = input
        .iter()
        .rev()
        .fold(0, |word, &bit| (word << 1) | u64::from(bit));
    assert_eq!(run(&circuit, input), Some(KEY ^ (1 << 17)));
}

#[test]
fn a_blown_limit_is_no_verdict() {
    let (circuit, matrix) = planted(|x, _| x.to_vec());
    for limits in [
        Limits::default().max_nodes(50),
        Limits::default().timeout(Duration::ZERO),
    ] {
        assert_eq!(
            refute(&circuit, &matrix, &limits).unwrap_err().cause(),
            Cause::Limit
        );
    }
}
