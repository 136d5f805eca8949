use skewmds_reference::{Error, Matrix};

use crate::{lists, matrices, matrix};

fn units(a: &Matrix) -> impl Iterator<Item = Vec<u128>> + Clone + use<> {
    lists(a.field(), a.size() as u32).filter(|d| !d.contains(&0))
}

fn is_scaled(a: &Matrix, left: &[u128], right: &[u128], b: &Matrix) -> bool {
    let (f, m) = (a.field(), a.size());
    (0..m * m)
        .map(|k| (k / m, k % m))
        .all(|(i, j)| f.mul(f.mul(left[i], a.rows()[i][j]), right[j]) == b.rows()[i][j])
}

#[test]
fn conjugates_follow_their_definitions() {
    let a = matrix(0x13, [[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
    assert_eq!(
        a.diagonal_conjugate(&[1, 2, 1]),
        Ok(matrix(0x13, [[1, 4, 3], [2, 5, 3], [7, 3, 9]]))
    );
    assert_eq!(
        a.permutation_conjugate(&[1, 2, 0]),
        Ok(matrix(0x13, [[5, 6, 4], [8, 9, 7], [2, 3, 1]]))
    );
    assert_eq!(a.diagonal_conjugate(&[1, 0, 1]), Err(Error::DivisionByZero));
    assert_eq!(
        a.permutation_conjugate(&[0, 0, 1]),
        Err(Error::NotPermutation)
    );
    assert!(
        a.permutation_conjugate(&[0, 1]).is_err() && a.diagonal_conjugate(&[1, 16, 1]).is_err()
    );
    assert!(a.diagonal_similarity(&matrix(0x13, [[1]])).is_err());
}

#[test]
fn similarity_is_found_exactly_when_enumeration_finds_it() {
    let permutations = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];
    for a in matrices(0x7, 3, 4001) {
        for b in [
            a.diagonal_conjugate(&[2, 3, 1]).unwrap(),
            a.permutation_conjugate(&[2, 0, 1]).unwrap(),
            a.transpose(),
        ] {
            let conjugates = |d: &[u128]| a.diagonal_conjugate(d).unwrap() == b;
            let found = a.diagonal_similarity(&b).unwrap();
            assert_eq!(
                found.map(|d| conjugates(&d)),
                units(&a).any(|d| conjugates(&d)).then_some(true)
            );
            let first = permutations
                .iter()
                .find(|p| a.permutation_conjugate(*p).unwrap() == b);
            assert_eq!(
                a.permutation_similarity(&b, 99),
                Ok(first.map(|p| p.to_vec()))
            );
        }
        assert_eq!(a.permutation_similarity(&a, 2), Err(Error::Undecided));
    }
}

#[test]
fn semi_properties_are_found_exactly_when_enumeration_finds_them() {
    let mut outcomes = [[0; 2]; 2];
    for a in matrices(0x7, 3, 2503).chain(matrices(0xb, 2, 131)) {
        let Ok(inverse) = a.inverse() else {
            assert_eq!((a.semi_involutory(), a.semi_orthogonal()), (None, None));
            continue;
        };
        for (kind, (found, target)) in [
            (a.semi_involutory(), inverse.clone()),
            (a.semi_orthogonal(), inverse.transpose()),
        ]
        .into_iter()
        .enumerate()
        {
            let rights: Vec<_> = units(&a).collect();
            let exists = rights.iter().any(|left| {
                rights
                    .iter()
                    .any(|right| is_scaled(&a, left, right, &target))
            });
            assert_eq!(
                found.map(|(left, right)| is_scaled(&a, &left, &right, &target)),
                exists.then_some(true)
            );
            outcomes[kind][usize::from(exists)] += 1;
        }
    }
    assert!(!outcomes.as_flattened().contains(&0), "{outcomes:?}");
}
