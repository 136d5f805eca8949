use skewmds_reference::{Matrix, Mds};

use crate::{circulant, lists, matrices, matrix, minor};

fn witness(matrix: &Matrix) -> Option<(Vec<usize>, Vec<usize>)> {
    match matrix.mds(u64::MAX) {
        Mds::No(minor) => Some((minor.rows().to_vec(), minor.cols().to_vec())),
        Mds::Yes => None,
        Mds::Undecided => panic!("there is no limit"),
    }
}

fn weight(matrix: &Matrix, x: &[u128]) -> usize {
    x.iter()
        .chain(&matrix.apply(x).unwrap())
        .filter(|&&a| a != 0)
        .count()
}

#[test]
fn mds_depends_on_the_field() {
    let (aes, small) = (
        circulant(0x11b, &[2, 3, 1, 1]),
        circulant(0x7, &[2, 3, 1, 1]),
    );
    assert_eq!(
        (
            witness(&aes),
            aes.differential_branch_number(u64::MAX).exact()
        ),
        (None, Some(5))
    );
    assert!(witness(&small).is_some());
    assert_eq!(small.differential_branch_number(u64::MAX).exact(), Some(3));
}

#[test]
fn the_first_whirlpool_matrix_is_not_mds() {
    let matrix = circulant(0x11d, &[1, 1, 3, 1, 5, 8, 9, 5]);
    assert_eq!(witness(&matrix), Some((vec![0, 2], vec![2, 4])));
    // Two inputs that cancel in two outputs. The exact value is among the tests of `check`.
    let x = matrix.input_with_zeros(&[2, 4], &[0, 2]).unwrap();
    assert_eq!(weight(&matrix, &x), 8);
}

#[test]
fn the_witness_is_the_first_zero_of_all_minors() {
    let sets: [&[&[usize]]; 3] = [
        &[&[0], &[1], &[2]],
        &[&[0, 1], &[0, 2], &[1, 2]],
        &[&[0, 1, 2]],
    ];
    let mut sizes = [0; 4];
    for a in matrices(0xb, 3, 333_331) {
        let mut pairs = sets.iter().flat_map(|sets| {
            sets.iter()
                .flat_map(|rows| sets.iter().map(|cols| (rows.to_vec(), cols.to_vec())))
        });
        let first = pairs.find(|(rows, cols)| minor(&a, rows, cols) == 0);
        sizes[first.as_ref().map_or(0, |first| first.0.len())] += 1;
        assert_eq!(witness(&a), first);
    }
    assert!(!sizes.contains(&0), "{sizes:?}");
}

#[test]
fn branch_numbers_are_the_least_weight_of_any_input() {
    for a in matrices(0x7, 3, 2003)
        .chain(matrices(0x3, 4, 677))
        .chain(matrices(0x7, 1, 1))
    {
        let least = |a: &Matrix| {
            lists(a.field(), a.size() as u32)
                .skip(1)
                .map(|x| weight(a, &x))
                .min()
        };
        let found = a.differential_branch_number(u64::MAX);
        assert_eq!(found.exact(), least(&a), "{a:?}");
        assert_eq!(Some(weight(&a, found.witness())), found.exact());
        assert_eq!(
            a.linear_branch_number(u64::MAX).exact(),
            least(&a.transpose())
        );
    }
}

#[test]
fn the_two_branch_numbers_of_a_singular_matrix_can_differ() {
    let a = matrix(0x13, [[1, 0], [1, 0]]);
    assert_eq!(
        (
            a.differential_branch_number(99).exact(),
            a.linear_branch_number(99).exact()
        ),
        (Some(1), Some(2))
    );
}

#[test]
fn a_limit_gives_undecided_and_bounds() {
    let aes = circulant(0x11b, &[2, 3, 1, 1]);
    assert_eq!((aes.mds(68), aes.mds(69)), (Mds::Undecided, Mds::Yes));
    // 8 supports have weight 1, and 28 have weight 2.
    let bounds = aes.differential_branch_number(8 + 28);
    assert_eq!(
        (bounds.exact(), bounds.at_least(), bounds.at_most()),
        (None, 3, 5)
    );
    assert_eq!(bounds.witness(), [1, 0, 0, 0]);
}

#[test]
fn inputs_can_cancel_in_one_output_fewer() {
    let aes = circulant(0x11b, &[2, 3, 1, 1]);
    let x = aes.input_with_zeros(&[0, 2, 3, 9], &[1, 3]).unwrap();
    let y = aes.apply(&x).unwrap();
    assert_eq!((x[1], x[3], y[1], y[3]), (0, 1, 0, 0));
    assert_eq!(aes.input_with_zeros(&[0, 2], &[1, 3]), None);
}
