//! The serial core: a word LFSR, which has no twist, or a skew LFSR.
//!
//! With the step S = θ⁻¹∘C_g, the matrix is θ^r∘S^r. Its inverse S^−r∘θ^−r is
//! θ^−r∘T^r with T = θ^r∘S⁻¹∘θ^−r, so both directions are r steps and a twist.

use std::iter;

use skewmds_reference::{Matrix, Ring};
use skewmds_spec::{Layer, Spec};

use crate::xor::{BitMatrix, Progress, chain_computes, least_depth};
use crate::{Circuit, Direction, Error, Options};

/// The most that clocks × ones in the step × width may be; past it the check takes minutes.
const MAX_CHECK: u64 = 1 << 41;

/// The XOR networks of a shift register that computes a quasi-recursive matrix
/// in [`clocks`](Self::clocks) steps. All the steps together have been checked
/// against the matrix on every unit vector.
///
/// ```
/// use skewmds_hardware::{Direction, Options, SerialCircuit};
///
/// let led = skewmds_spec::Spec::load("led")?;
/// let circuit = SerialCircuit::new(&led, Direction::Forward, &Options::default().effort(1))?;
/// assert_eq!(circuit.clocks(), 4);
/// assert!(circuit.xor_gates() <= 14);
/// # Ok::<(), skewmds_hardware::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SerialCircuit {
    pub(crate) step: Circuit,
    /// The twist between the register and the output, unless θ^r = id.
    pub(crate) finish: Option<Circuit>,
    clocks: u32,
}

impl SerialCircuit {
    /// Searches for small networks, or says why the spec has no serial form.
    /// An involution has the same circuit in both directions.
    pub fn new(spec: &Spec, direction: Direction, options: &Options) -> Result<Self, Error> {
        Self::of_layer(&spec.clone().into(), direction, options, &|_, _| {})
    }

    /// The same for one column of any layer.
    #[doc(hidden)]
    pub fn of_layer(
        layer: &Layer,
        direction: Direction,
        options: &Options,
        progress: Progress,
    ) -> Result<Self, Error> {
        let clocks = layer.clocks()?;
        let forward = layer.map()?;
        let map = match direction {
            Direction::Forward => forward.clone(),
            Direction::Inverse => {
                (layer.inverse_map()?).ok_or(skewmds_reference::Error::Singular)?
            }
        };
        let wanted = map.column_bits();
        let backwards = wanted != forward.column_bits();
        let (step, finish) = match layer.spec() {
            Some(spec) => skew_register(spec, backwards)?,
            None => {
                let step = layer.lfsr_step()?.directed_map(backwards)?;
                (step.column_bits().into_owned(), None)
            }
        };
        let limit = MAX_CHECK / (step.weights().sum::<u64>().max(1) * step.width() as u64);
        if u64::from(clocks) > limit {
            return Err(Error::TooManyClocks { clocks, limit });
        }

        let least = iter::once(&step).chain(&finish).map(least_depth).max();
        options.allow_depth(least.unwrap_or(0))?;
        let options = options.effort(options.effort >> u32::from(finish.is_some()));
        let circuit = Self {
            step: Circuit::search(&step, step.width(), None, &options, progress)?,
            finish: finish
                .map(|bits| Circuit::search(&bits, bits.width(), None, &options, progress))
                .transpose()?,
            clocks,
        };
        let chain = iter::repeat_n(&circuit.step, clocks as usize).chain(&circuit.finish);
        if !chain_computes(chain.map(|part| &part.network), &wanted) {
            return Err(Error::WrongCircuit);
        }
        Ok(circuit)
    }

    /// The two-input XOR gates of one step, and of the final twist if θ^r ≠ id.
    /// The m·n flip-flops, their load multiplexers and the counter are not counted.
    pub fn xor_gates(&self) -> usize {
        self.parts().map(Circuit::xor_gates).sum()
    }

    /// The XOR gates on the longest path from the register, to itself or to the output.
    pub fn depth(&self) -> u32 {
        self.parts().map(Circuit::depth).max().unwrap_or(0)
    }

    /// The least [`depth`](Self::depth) that this register can have.
    pub fn least_depth(&self) -> u32 {
        self.parts().map(Circuit::least_depth).max().unwrap_or(0)
    }

    /// r, the number of steps after the one clock that loads the register.
    pub fn clocks(&self) -> u32 {
        self.clocks
    }

    fn parts(&self) -> impl Iterator<Item = &Circuit> {
        iter::once(&self.step).chain(&self.finish)
    }
}

/// The step of a skew LFSR, and its final twist unless θ^r = id.
fn skew_register(spec: &Spec, backwards: bool) -> Result<(BitMatrix, Option<BitMatrix>), Error> {
    let (ring, serial) = (spec.ring(), spec.serial()?);
    let r = i64::from(serial.clocks());
    let (step, twist) = if backwards {
        (twisted(ring, r, &serial.companion().inverse()?, 1 - r), -r)
    } else {
        (twisted(ring, -1, serial.companion(), 0), r)
    };
    let identity = Matrix::identity(spec.field(), spec.matrix().size())?;
    let is_twisted = serial.clocks() % ring.theta_order() != 0;
    Ok((step, is_twisted.then(|| twisted(ring, twist, &identity, 0))))
}

/// The map x ↦ θ^after(`matrix`·θ^before(x)).
fn twisted(ring: &Ring, after: i64, matrix: &Matrix, before: i64) -> BitMatrix {
    let field = ring.field();
    let bits = field.degree() as usize;
    // θ is linear over GF(2), and summing images is far quicker than squaring.
    let images = |power| {
        (0..bits)
            .map(|bit| ring.theta_power(1 << bit, power))
            .collect()
    };
    let (after, before): (Vec<_>, Vec<_>) = (images(after), images(before));
    let apply = |images: &[u128], a: u128| {
        let terms = images
            .iter()
            .enumerate()
            .filter(|(bit, _)| a >> bit & 1 == 1);
        terms.fold(0, |sum, (_, image)| sum ^ image)
    };
    BitMatrix::of_map(matrix.size(), bits, |column, a| {
        let a = apply(&before, a);
        let rows = matrix.rows().iter();
        rows.map(|row| apply(&after, field.mul(a, row[column])))
            .collect()
    })
}
