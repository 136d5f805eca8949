//! Relatives, and groups of them.

use std::collections::{BTreeMap, BTreeSet};

use skewmds_reference::{Matrix, Mds};
use skewmds_search::{Family, Property, relatives};
use skewmds_spec::{Construction, Spec};

use crate::support::{involutions, limited, query, run};

fn properties(matrix: &Matrix) -> [bool; 5] {
    [
        matrix.mds(u64::MAX) == Mds::Yes,
        matrix.is_involutory(),
        matrix.is_orthogonal(),
        matrix.semi_involutory().is_some(),
        matrix.semi_orthogonal().is_some(),
    ]
}

#[test]
fn relatives_share_every_property() {
    for (k, beta, power) in [(0, 0, 3), (1, 0, 3), (2, 0, 5), (1, 0, 1), (1, 3, 3)] {
        let ring = query(Family::QuasiRecursive, 0xb, 3, k, beta).ring;
        for index in 0..512 {
            let g = vec![index % 8, index / 8 % 8, index / 64, 1];
            let spec = Spec::new("g", &ring, Construction::QuasiRecursive { g, power }).unwrap();
            let spec = if index % 3 == 0 {
                spec.transpose()
            } else {
                spec
            };
            let relatives = relatives(&spec).unwrap();
            assert_eq!(relatives[0].spec(), &spec);
            let expected = properties(spec.matrix());
            assert!(
                relatives
                    .iter()
                    .all(|other| properties(other.spec().matrix()) == expected)
            );
        }
    }
}

/// The counterexample to the paper's Theorem 7, whose reciprocal fails in g's own ring.
#[test]
fn the_reciprocal_is_read_with_the_inverse_of_theta() {
    let relatives = relatives(&Spec::builtin("theorem-7-g").unwrap()).unwrap();
    let reciprocal = relatives
        .iter()
        .find(|relative| relative.is_reciprocal())
        .unwrap();
    assert_eq!(
        (reciprocal.elements(), reciprocal.hadamard_power()),
        (&[25, 23, 25, 1][..], 1)
    );
    assert_eq!(reciprocal.spec().ring().frobenius(), 5);
    assert_eq!(properties(reciprocal.spec().matrix())[..2], [true, true]);
}

#[test]
fn a_group_is_the_relatives_in_one_ring() {
    let mut circulants = query(Family::Circulant, 0x13, 4, 2, 6);
    circulants.properties.insert(Property::Involutory);
    let queries = [
        involutions(0x13, 4, 1, 0),
        involutions(0x13, 4, 2, 0),
        involutions(0x13, 4, 2, 6),
        circulants,
        query(Family::QuasiRecursive, 0x13, 2, 0, 5),
    ];
    for mut query in queries {
        query.group = true;
        let report = run(&limited(query.clone(), u64::MAX));
        let mut groups = BTreeMap::<usize, BTreeSet<&[u128]>>::new();
        for hit in report.hits() {
            groups
                .entry(hit.group().unwrap())
                .or_default()
                .insert(hit.elements());
        }
        for hit in report.hits() {
            let all = relatives(hit.spec()).unwrap();
            let in_ring = all
                .iter()
                .filter(|other| *other.spec().ring() == query.ring);
            assert_eq!(
                groups[&hit.group().unwrap()],
                in_ring.map(|other| other.elements()).collect()
            );
        }
        assert!(groups.len() < report.hits().len());
        assert_eq!(report.groups(), Some(groups.len() as u64));
        assert_eq!(run(&query).groups(), report.groups());
    }
}
