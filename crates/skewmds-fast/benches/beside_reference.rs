//! Each operation in this crate and in the reference, on the same input.

use std::hint::black_box;
use std::time::Duration;

use criterion::Criterion;

/// Defines a module that times one crate. `$limit` is the reference's limit on enumerations.
macro_rules! benchmarks {
    ($name:ident, $lib:ident $(, $limit:expr)?) => {
        mod $name {
            use $lib::{Field, Matrix, Ring};

            use super::*;

            pub(crate) fn run(criterion: &mut Criterion) {
                let mut timer = Timer(criterion, stringify!($name));
                for (n, tail) in [(8, 0x1b), (16, 0x2b), (64, 0x1b), (128, 0x87)] {
                    let field = Field::with_degree(n, tail).unwrap();
                    let [a, b] = [251, 1021].map(|d| (u128::MAX / d) & field.mask() | 2);
                    timer.time(&format!("product, n = {n}"), || field.mul(black_box(a), black_box(b)));
                    timer.time(&format!("inverse, n = {n}"), || field.inv(black_box(a)));
                }

                let field = Field::new(0x11b).unwrap();
                let ring = Ring::new(&field, 4, 0).unwrap();
                let g = ring.poly(&[0xab, 0x2e, 0xcb, 0x65, 0x6d, 0x64, 0x5e, 0xee, 1]).unwrap();
                let (square, n_g) = (ring.mul(&g, &g), ring.quasi_recursive(&g, 8).unwrap());
                timer.time("skew product", || ring.mul(black_box(&g), &g));
                timer.time("right division", || ring.right_divide(black_box(&square), &g));
                timer.time("N_g, 8x8", || ring.quasi_recursive(black_box(&g), 8));
                timer.time("matrix product, 8x8", || black_box(&n_g).mul(&n_g));
                timer.time("matrix inverse, 8x8", || black_box(&n_g).inverse());
                timer.time("all minors, 8x8", || black_box(&n_g).mds($($limit)?));

                // The first version of Whirlpool's matrix, whose branch number is 8.
                let ring = Ring::new(&Field::new(0x11d).unwrap(), 0, 0).unwrap();
                let flawed: Matrix = ring.circulant(&[1, 1, 3, 1, 5, 8, 9, 5]).unwrap();
                timer.time("branch number, 8x8", || black_box(&flawed).differential_branch_number($($limit)?));
            }
        }
    };
}

benchmarks!(fast, skewmds_fast);
benchmarks!(reference, skewmds_reference, u64::MAX);

/// Names each benchmark OPERATION/CRATE.
struct Timer<'a>(&'a mut Criterion, &'static str);

impl Timer<'_> {
    fn time<R>(&mut self, operation: &str, mut job: impl FnMut() -> R) {
        let mut group = self.0.benchmark_group(operation);
        group.bench_function(self.1, |bencher| bencher.iter(&mut job));
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .configure_from_args();
    fast::run(&mut criterion);
    reference::run(&mut criterion);
    criterion.final_summary();
}
