//! The arithmetic of the inner loops: one lookup an operation in fields of up to 8 bits.

use skewmds_fast::Ring;

const MAX_DEGREE: u32 = 8;

type Map = [u8; 1 << MAX_DEGREE];

/// A ring, whose operations here take elements only.
pub(crate) struct Tables {
    pub(crate) ring: Ring,
    /// x ↦ a·x for each a, and θ.
    maps: Option<(Vec<Map>, Map)>,
}

impl Tables {
    pub(crate) fn new(ring: &Ring) -> Self {
        let field = ring.field();
        let maps = (field.degree() <= MAX_DEGREE).then(|| {
            let times = |a| std::array::from_fn(|x| field.mul(a, x as u128 & field.mask()) as u8);
            let theta = std::array::from_fn(|x| ring.theta(x as u128) as u8);
            ((0..=field.mask()).map(times).collect(), theta)
        });
        Self {
            ring: ring.clone(),
            maps,
        }
    }

    #[inline]
    pub(crate) fn mul(&self, a: u128, b: u128) -> u128 {
        match &self.maps {
            Some((products, _)) => look_up(&products[a as usize], b),
            None if a == 0 => 0,
            None => self.ring.field().mul(a, b),
        }
    }

    #[inline]
    pub(crate) fn theta(&self, a: u128) -> u128 {
        match &self.maps {
            Some((_, theta)) => look_up(theta, a),
            None => self.ring.theta(a),
        }
    }

    /// Adds factor·source to the start of `target`.
    #[inline]
    pub(crate) fn add_multiple(&self, target: &mut [u128], factor: u128, source: &[u128]) {
        let pairs = target.iter_mut().zip(source);
        match &self.maps {
            Some((products, _)) => {
                let times = &products[factor as usize];
                pairs.for_each(|(sum, &a)| *sum ^= look_up(times, a));
            }
            None => pairs.for_each(|(sum, &a)| *sum ^= self.mul(factor, a)),
        }
    }
}

#[inline]
fn look_up(map: &Map, a: u128) -> u128 {
    map[usize::from(a as u8)].into()
}
