//! The skew LFSR that computes a quasi-recursive matrix one clock at a time.
//!
//! For δ = 0 the matrix is `C^[r−1] ⋯ C^[1]·C` with C = C_g. Since
//! `C^[i]·x = θ^i(C·θ^(−i)(x))`, the twists telescope to M·x = θ^r((θ⁻¹∘C)^r x).

use skewmds_reference::{Matrix, Ring};

use crate::{Construction, Error, Spec};

/// A shift register that computes M·x in [`clocks`](Self::clocks) steps and a [`finish`](Self::finish).
#[derive(Clone, Debug)]
pub struct Serial {
    ring: Ring,
    companion: Matrix,
    inverse_companion: Option<Matrix>,
    clocks: u32,
}

impl Spec {
    /// The serial form of the matrix, or an error that says why it has none.
    pub fn serial(&self) -> Result<Serial, Error> {
        let none = |why: &str| {
            Err(Error::new(format!(
                "{} has no serial form: {why}",
                self.name()
            )))
        };
        let Construction::QuasiRecursive { g, power } = self.construction() else {
            return none(&format!(
                "its kind is {}, and only a quasi-recursive matrix is a product of shift-register steps",
                self.construction().kind()
            ));
        };
        if self.ring().has_derivation() {
            return none(
                "with δ ≠ 0 its rows X^(r+i) mod g are not a product of twisted companion matrices",
            );
        }
        if self.is_transposed() {
            return none("it is transposed, and the shift register computes the matrix itself");
        }
        let companion = self.ring().companion(&self.ring().poly(g)?)?;
        Ok(Serial {
            ring: self.ring().clone(),
            inverse_companion: companion.inverse().ok(),
            companion,
            clocks: *power,
        })
    }
}

impl Serial {
    /// r, the number of steps.
    pub fn clocks(&self) -> u32 {
        self.clocks
    }

    /// C_g.
    pub fn companion(&self) -> &Matrix {
        &self.companion
    }

    /// θ⁻¹(C_g·s): element 0 leaves, Σ g_j·s_j enters last, and θ⁻¹ acts on every element.
    pub fn step(&self, state: &[u128]) -> Result<Vec<u128>, Error> {
        Ok(self.twisted(&self.companion.apply(state)?, -1))
    }

    /// C_g⁻¹·θ(s), which undoes a step. It is an error if g_0 = 0.
    pub fn inverse_step(&self, state: &[u128]) -> Result<Vec<u128>, Error> {
        let inverse = self
            .inverse_companion
            .as_ref()
            .ok_or(skewmds_reference::Error::Singular)?;
        Ok(inverse.apply(&self.twisted(state, 1))?)
    }

    /// θ^r of every element, which turns the last state into M·x. It changes nothing when θ^r = id.
    pub fn finish(&self, state: &[u128]) -> Vec<u128> {
        self.twisted(state, self.clocks.into())
    }

    fn twisted(&self, state: &[u128], i: i64) -> Vec<u128> {
        state.iter().map(|&a| self.ring.theta_power(a, i)).collect()
    }
}
