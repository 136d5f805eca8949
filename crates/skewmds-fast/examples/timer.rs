//! Times one job on one thread, for the comparisons of `ci/bench`.
//!
//! `timer BACKEND MODULUS M [COUNT]` takes the m×m Cauchy matrix 1/(i + (m + j)). It
//! checks all minors, or applies the matrix to COUNT vectors. It prints the seconds
//! of one call and a checksum of the result.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use skewmds_fast::{Analysis, Backend, Bulk, Element, Field, Matrix, Mds, Method};

/// The bytes between planes, so that they do not compete for the same cache sets.
const GAP: usize = 192;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [backend, modulus, m, count @ ..] = &arguments[..] else {
        return Err("usage: timer BACKEND MODULUS M [COUNT]".into());
    };
    let named = Backend::ALL.iter().find(|b| b.name() == backend);
    named.ok_or("no such back end")?.force()?;
    let (field, m) = (Field::new(modulus.parse()?)?, m.parse()?);
    let points: Vec<u128> = (0..).take(2 * m).collect();
    let matrix = Matrix::cauchy(&field, &points[..m], &points[m..])?;
    let (seconds, checksum) = match count.first() {
        None => minors(&matrix),
        Some(count) if field.degree() <= 8 => apply::<u8>(&matrix, count.parse()?)?,
        Some(count) => apply::<u16>(&matrix, count.parse()?)?,
    };
    println!("{seconds:e} {checksum}");
    Ok(())
}

/// The least of five means, each over 20 ms or more.
fn time(mut job: impl FnMut()) -> f64 {
    let mean = |_| {
        let (start, mut calls) = (Instant::now(), 0);
        while start.elapsed() < Duration::from_millis(20) {
            job();
            calls += 1;
        }
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    (0..5).map(mean).fold(f64::INFINITY, f64::min)
}

fn minors(matrix: &Matrix) -> (f64, u64) {
    let (analysis, mut is_mds) = (Analysis::new().method(Method::Minors), false);
    let seconds = time(|| is_mds = *analysis.run(black_box(matrix)).mds() == Mds::Yes);
    (seconds, is_mds.into())
}

fn apply<T: Element>(matrix: &Matrix, count: usize) -> Result<(f64, u64), Box<dyn Error>> {
    let (m, stride) = (matrix.size(), count + GAP / size_of::<T>());
    let element = |at: usize| T::try_from(((at as u128).pow(2) / 7) & matrix.field().mask());
    let mut memory = vec![element(0).or(Err("no zero"))?; 2 * m * stride + 64];
    let start = memory.as_ptr().align_offset(64);
    let planes = memory[start..].chunks_exact_mut(stride).take(2 * m);
    let mut planes: Vec<&mut [T]> = planes.map(|plane| &mut plane[..count]).collect();
    let (inputs, outputs) = planes.split_at_mut(m);
    for (at, x) in inputs.iter_mut().flat_map(|plane| &mut **plane).enumerate() {
        *x = element(at).or(Err("the field is too wide"))?;
    }
    let bulk = Bulk::new(matrix)?;
    let seconds = time(|| {
        bulk.apply(inputs, black_box(&mut *outputs))
            .expect("the shapes agree")
    });
    let values = outputs
        .iter()
        .flat_map(|plane| &**plane)
        .map(|&y| y.into() as u64);
    Ok((
        seconds,
        values.fold(0, |sum: u64, y| sum.wrapping_mul(31).wrapping_add(y)),
    ))
}
