//! Matrices beyond the reference's reach, whose answers are published or built in.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::cases::{Elements, field, mds_matrix, random_matrix, with_zero_minor};
use super::diffusion::assert_witnessed;
use crate::{Analysis, Evidence, Field, Matrix, Mds, Method, Minor, Ring};

fn kuznyechik() -> Matrix {
    let ring = Ring::new(&Field::new(0x1c3).unwrap(), 0, 0).unwrap();
    let g = [
        1, 148, 32, 133, 16, 194, 192, 1, 251, 1, 192, 194, 16, 133, 32, 148, 1,
    ];
    ring.quasi_recursive(&ring.poly(&g).unwrap(), 16).unwrap()
}

#[test]
fn kuznyechik_is_mds_by_its_certificate() {
    let diffusion = Analysis::new().run(&kuznyechik());
    assert_eq!(
        (diffusion.mds(), diffusion.decided_by()),
        (&Mds::Yes, Evidence::Cauchy)
    );
}

#[test]
fn slow_kuznyechik_is_mds_by_all_its_minors() {
    let diffusion = Analysis::new().method(Method::Minors).run(&kuznyechik());
    assert_eq!(
        diffusion.decided_by(),
        Evidence::AllMinors { count: 601_080_389 }
    );
    assert_eq!(diffusion.differential().exact(), Some(17));
}

#[test]
fn aria_has_branch_number_8() {
    let rows: [u16; 16] = [
        0x1ac6, 0x25c9, 0x4a39, 0x8536, 0xa493, 0x5863, 0xa16c, 0x529c, 0xc925, 0xc61a, 0x3685,
        0x394a, 0x6358, 0x93a4, 0x9c52, 0x6ca1,
    ];
    let aria = Matrix::from_fn(&field(8, 0), 16, |i, j| ((rows[i] >> (15 - j)) % 2).into());
    let diffusion = Analysis::new().run(&aria);
    assert_eq!(diffusion.decided_by(), Evidence::SingularMinor);
    assert_eq!(
        [diffusion.differential().exact(), diffusion.linear().exact()],
        [Some(8); 2]
    );
    assert_witnessed(&aria, diffusion.differential());
}

#[test]
fn one_changed_entry_voids_a_cauchy_certificate() {
    let matrix = mds_matrix(&field(8, 0), 32, 1);
    assert_eq!(matrix.mds(), Mds::Yes);
    let spoilt = with_zero_minor(&matrix, &[30, 31], &[29, 31]);
    assert!(matches!(spoilt.mds(), Mds::No(minor) if minor.rows().len() == 2));
}

#[test]
fn a_circulant_is_decided_by_symmetry_with_progress_to_the_end() {
    let ring = Ring::new(&field(36, 0), 4, 0).unwrap();
    let matrix = ring.circulant(&Elements::new(36, 1).row(9)).unwrap();
    let furthest = AtomicU64::new(0);
    let report = |done, _| _ = furthest.fetch_max(done, Relaxed);
    let diffusion = Analysis::new().progress(&report).run(&matrix);
    assert_eq!(
        (diffusion.mds(), diffusion.decided_by()),
        (&Mds::Yes, Evidence::CirculantSymmetry)
    );
    assert_eq!(furthest.into_inner(), 48619);
}

#[test]
fn slow_a_lone_zero_among_millions_of_minors_is_found() {
    let (rows, cols) = (vec![1, 2, 4, 7, 8, 11], vec![0, 3, 4, 6, 9, 10]);
    let matrix = with_zero_minor(&random_matrix(&field(48, 0), 12, 1), &rows, &cols);
    let diffusion = Analysis::new().run(&matrix);
    assert_eq!(diffusion.mds(), &Mds::No(Minor { rows, cols }));
    assert_eq!(
        [diffusion.differential().exact(), diffusion.linear().exact()],
        [Some(12); 2]
    );
}

#[test]
fn slow_past_the_limit_only_a_refutation_decides() {
    let (field, m) = (field(48, 0), 17);
    let random = random_matrix(&field, m, 1);
    assert_eq!(random.mds(), Mds::Undecided);

    let all: Vec<usize> = (0..m).collect();
    let singular = with_zero_minor(&random, &all, &all);
    assert_eq!(
        singular.mds(),
        Mds::No(Minor {
            rows: all.clone(),
            cols: all
        })
    );

    // The inverse has a column of weight 7, so no zero minor is small, but a pair is light.
    let entry =
        |i: usize, j: usize| u128::from(i * j > 0 || i + j < 7) * random.rows()[i.min(j)][i.max(j)];
    let matrix = Matrix::from_fn(&field, m, entry).inverse().unwrap();
    assert_eq!(matrix.mds(), Mds::Undecided);
    let diffusion = Analysis::new().run(&matrix);
    assert_eq!(diffusion.differential().exact(), Some(8));
    let minor = Minor {
        rows: (1..8).collect(),
        cols: (0..7).collect(),
    };
    assert_eq!(
        (diffusion.mds(), diffusion.decided_by()),
        (&Mds::No(minor), Evidence::SingularMinor)
    );
}
