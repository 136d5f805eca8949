//! Both implementations against the answers of SageMath's `OrePolynomialRing`.

use std::collections::BTreeSet;
use std::process::{Command, Stdio};

use crate::repository;

type Answer = Vec<Vec<u128>>;

#[derive(Clone, Debug)]
struct Question {
    degree: u32,
    tail: u128,
    k: u32,
    beta: u128,
    operation: String,
    f: Vec<u128>,
    g: Vec<u128>,
}

/// `ci/sage_answers.py` describes the lines.
fn parse(line: &str) -> (Question, Answer) {
    let number = |text: &str| u128::from_str_radix(text, 16).unwrap();
    let list = |text: &str| text.split_terminator(',').map(number).collect();
    let fields: Vec<&str> = line.split('\t').collect();
    let [degree, tail, k, beta, operation, f, g, answer] = fields[..] else {
        panic!("not eight fields: {line}");
    };
    let question = Question {
        degree: number(degree) as u32,
        tail: number(tail),
        k: number(k) as u32,
        beta: number(beta),
        operation: operation.to_owned(),
        f: list(f),
        g: list(g),
    };
    (question, answer.split(';').map(list).collect())
}

macro_rules! answerer {
    ($name:ident, $krate:ident) => {
        fn $name(question: &Question) -> Result<Answer, $krate::Error> {
            let field = $krate::Field::with_degree(question.degree, question.tail)?;
            let ring = $krate::Ring::new(&field, question.k, question.beta)?;
            let (f, g) = (ring.poly(&question.f)?, ring.poly(&question.g)?);
            let rows = |matrix: $krate::Matrix| -> Result<Vec<_>, _> {
                matrix.rows().iter().map(|row| ring.poly(row)).collect()
            };
            let polys = match &question.operation[..] {
                "product" => vec![ring.mul(&f, &g)],
                "right_quo_rem" => <[_; 2]>::from(ring.right_divide(&f, &g)?).into(),
                "left_quo_rem" => <[_; 2]>::from(ring.left_divide(&f, &g)?).into(),
                "right_gcd" => vec![ring.right_gcd(&f, &g)],
                "left_gcd" => vec![ring.left_gcd(&f, &g)],
                "left_lcm" => vec![ring.left_lcm(&f, &g)],
                "right_lcm" => vec![ring.right_lcm(&f, &g)],
                "n_g" => rows(ring.quasi_recursive(&g, question.g.len() as u32 - 1)?)?,
                "circulant" => rows(ring.circulant(&question.f)?)?,
                other => panic!("unknown operation {other}"),
            };
            Ok(polys.iter().map(|p| p.coefficients().to_vec()).collect())
        }
    };
}

answerer!(reference, skewmds_reference);
answerer!(fast, skewmds_fast);

type Fault = fn(&mut Question);

/// Each must change some answer of every operation.
const FAULTS: [(&str, Fault); 3] = [
    ("θ dropped", |question| question.k = 0),
    ("θ inverted", |question| {
        question.k = question.degree - question.k;
    }),
    ("δ dropped", |question| question.beta = 0),
];

#[test]
#[ignore = "needs SageMath: run ci/sage"]
fn both_implementations_agree_with_sage_and_faulty_ones_do_not() {
    let output = Command::new("python3")
        .arg(repository().join("ci/sage_answers.py"))
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    assert!(output.status.success(), "ci/sage_answers.py failed");
    let text = String::from_utf8(output.stdout).unwrap();
    let cases: Vec<(Question, Answer)> = text.lines().map(parse).collect();

    for (question, sage) in &cases {
        assert_eq!(&reference(question).unwrap(), sage, "{question:x?}");
        assert_eq!(&fast(question).unwrap(), sage, "fast: {question:x?}");
    }
    let count = |test: fn(&Question) -> bool| cases.iter().filter(|(q, _)| test(q)).count();
    let (ordinary, derived) = (count(|q| q.k == 0), count(|q| q.k != 0 && q.beta != 0));
    assert!(ordinary > 0 && derived > 0);
    println!(
        "{} answers agree: {derived} with δ ≠ 0, {ordinary} with θ = id",
        cases.len()
    );

    let operations: BTreeSet<&str> = cases.iter().map(|(q, _)| &q.operation[..]).collect();
    assert_eq!(operations.len(), 9);
    let rejects = |operation: &str, fault: Fault| {
        let mut asked = cases.iter().filter(|(q, _)| q.operation == operation);
        asked.any(|(question, sage)| {
            let mut faulty = question.clone();
            fault(&mut faulty);
            &fast(&faulty).unwrap() != sage
        })
    };
    for (name, fault) in FAULTS {
        for operation in &operations {
            assert!(rejects(operation, fault), "{name} passes in {operation}");
        }
        println!("rejected in every operation: {name}");
    }
    assert!(rejects("product", |q| std::mem::swap(&mut q.f, &mut q.g)));
    println!("rejected: product reversed");
}
