use proptest::prelude::*;
use skewmds_hardware::rtl::{Design, Language};
use skewmds_hardware::{Circuit, Direction, Error, Options, SerialCircuit};
use skewmds_reference::{Field, Matrix, Ring};
use skewmds_spec::{Construction, Order, Spec};

fn effort(effort: u32) -> Options {
    Options::default().effort(effort)
}

fn aes() -> Matrix {
    Spec::builtin("aes").unwrap().matrix().clone()
}

fn recursive(ring: &Ring, g: Vec<u128>, power: u32) -> Spec {
    Spec::new("lfsr", ring, Construction::QuasiRecursive { g, power }).unwrap()
}

/// Runs the statements of a parallel Verilog core, and counts its gates and depth.
fn interpret(verilog: &str, x: &[bool]) -> (Vec<bool>, usize, u32) {
    let mut signals = std::collections::HashMap::from([("1'b0".to_owned(), (false, 0))]);
    signals.extend(
        x.iter()
            .enumerate()
            .map(|(i, &bit)| (format!("x[{i}]"), (bit, 0))),
    );
    let mut gates = 0;
    for line in verilog.lines() {
        let words: Vec<_> = line.trim_end_matches(';').split_whitespace().collect();
        let (name, value) = match words[..] {
            ["wire", name, "=", a, "^", b] => {
                gates += 1;
                let (a, b) = (signals[a], signals[b]);
                (name, (a.0 ^ b.0, a.1.max(b.1) + 1))
            }
            ["assign", name, "=", a] => (name, signals[a]),
            _ => continue,
        };
        assert!(
            signals.insert(name.to_owned(), value).is_none(),
            "{name} is driven twice"
        );
    }
    let (y, depths): (_, Vec<_>) = (0..x.len()).map(|i| signals[&format!("y[{i}]")]).unzip();
    (y, gates, depths.into_iter().max().unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 40, ..crate::seeded(1) })]

    #[test]
    fn the_written_core_agrees_with_the_reference_and_its_own_report(
        modulus in prop::sample::select(vec![0x3, 0x7, 0xb, 0x25, 0x11b]),
        size in 1..6usize,
        entries in prop::collection::vec(any::<u128>(), 30),
        order in prop::sample::select(vec![Order::MsbFirst, Order::LsbFirst]),
        millions in 0..2u32,
    ) {
        let field = Field::new(modulus).unwrap();
        let entries: Vec<_> = entries.iter().map(|entry| entry & field.mask()).collect();
        let rows = entries.chunks(size).take(size).map(<[_]>::to_vec).collect();
        let ring = Ring::new(&field, 0, 0).unwrap();
        let spec = Spec::new("m", &ring, Construction::Explicit { rows }).unwrap();
        let circuit = Circuit::new(spec.matrix(), &effort(millions)).unwrap();
        let layer = skewmds_spec::Layer::from(spec.clone()).with_order(order);
        let design = Design::new(&layer, "m", Language::Verilog, Direction::Forward, "");
        let (x, layout) = (&entries[30 - size..], spec.layout(order));

        let actual = interpret(&design.unwrap().parallel_core(&circuit), &layout.to_bits(x));
        let y = layout.to_bits(&spec.matrix().apply(x).unwrap());
        prop_assert_eq!(actual, (y, circuit.xor_gates(), circuit.depth()));
        prop_assert!(circuit.xor_gates() <= spec.matrix().naive_xor_count());
    }

    /// `SerialCircuit::new` fails unless its steps add up to the reference's matrix.
    #[test]
    fn every_twist_and_power_has_a_serial_circuit_both_ways(
        frobenius in 0..6u32,
        power in 1..9u32,
        mut g in prop::collection::vec(1..64u128, 1..5),
    ) {
        g.push(1);
        let spec = recursive(&Ring::new(&Field::new(0x43).unwrap(), frobenius, 0).unwrap(), g, power);
        for direction in [Direction::Forward, Direction::Inverse] {
            prop_assert_eq!(SerialCircuit::new(&spec, direction, &effort(0)).unwrap().clocks(), power);
        }
    }
}

#[test]
fn threads_change_nothing_and_the_seed_does() {
    let run = |threads, seed| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        let joltik = Spec::builtin("joltik").unwrap();
        pool.install(|| Circuit::new(joltik.matrix(), &effort(12).seed(seed)).unwrap())
    };
    assert_eq!(run(1, 0), run(3, 0));
    assert_ne!(run(1, 0), run(1, 1));
}

#[test]
fn a_depth_limit_is_kept_or_refused() {
    let circuit = Circuit::new(&aes(), &effort(2).max_depth(Some(3))).unwrap();
    assert_eq!((circuit.depth(), circuit.least_depth()), (3, 3));
    let refused = Circuit::new(&aes(), &effort(2).max_depth(Some(2)));
    assert!(matches!(
        refused,
        Err(Error::DepthTooSmall { limit: 2, least: 3 })
    ));
}

/// Six steps of 50 gates make 300; from the rows alone the search ends above 330.
#[test]
fn a_recursive_matrix_costs_no_more_than_its_steps() {
    let photon = Spec::builtin("photon-p288").unwrap();
    let gates = |options| Circuit::new(photon.matrix(), &options).unwrap().xor_gates();
    assert!(gates(effort(5)) <= 300);
    assert!(gates(effort(5).max_depth(Some(6))) > 300);
}

/// Twofish's inverse is dense: from its rows alone the search ends far above the matrix.
#[test]
fn an_inverse_starts_from_the_circuit_of_its_matrix() {
    let twofish = Spec::builtin("twofish").unwrap();
    let inverse = Circuit::new(&twofish.matrix().inverse().unwrap(), &effort(10)).unwrap();
    assert!(inverse.xor_gates() <= 135, "{}", inverse.xor_gates());
}

/// Paar's heuristic takes about 180 gates.
#[test]
fn the_search_gains_under_the_tightest_depth_limit() {
    let options = effort(10).max_depth(Some(5));
    let circuit = Circuit::new(&aes().inverse().unwrap(), &options).unwrap();
    assert!(circuit.xor_gates() <= 145, "{}", circuit.xor_gates());
}

#[test]
fn a_singular_factor_may_feed_zeros_to_the_next() {
    let field = Field::new(0x13).unwrap();
    for first_row in [[7, 7, 7, 7], [7, 7, 9, 9], [1, 2, 4, 7]] {
        let matrix = Matrix::hadamard(&field, &first_row).unwrap();
        let circuit = Circuit::new(&matrix, &effort(2)).unwrap();
        assert!(circuit.xor_gates() < matrix.naive_xor_count() / 2);
    }
}

#[test]
fn wires_and_zeros_take_no_gates() {
    let field = Field::new(0x13).unwrap();
    for rows in [[[0, 1], [1, 0]], [[0, 0], [0, 0]], [[1, 0], [1, 0]]] {
        let circuit = Circuit::new(&Matrix::new(&field, &rows).unwrap(), &Options::default());
        assert_eq!(circuit.map(|c| (c.xor_gates(), c.depth())).unwrap(), (0, 0));
    }
}

/// LED's step is 4·s_0 + s_1 + 2·s_2 + 2·s_3: three sums of four bits, and two products by α.
#[test]
fn the_led_step_takes_at_most_fourteen_gates() {
    let led = SerialCircuit::new(
        &Spec::builtin("led").unwrap(),
        Direction::Forward,
        &effort(1),
    );
    assert!((12..=14).contains(&led.unwrap().xor_gates()));
}

#[test]
fn a_singular_register_has_no_inverse() {
    let ring = Ring::new(&Field::new(0x13).unwrap(), 1, 0).unwrap();
    let spec = recursive(&ring, vec![0, 2, 1], 2);
    assert!(SerialCircuit::new(&spec, Direction::Forward, &effort(0)).is_ok());
    let inverse = SerialCircuit::new(&spec, Direction::Inverse, &effort(0));
    assert!(matches!(inverse, Err(Error::Arithmetic(_))));
}
