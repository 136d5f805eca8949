//! Reads and writes at a variable index. A simulation stops on an index out of range, so here it gives unknown.

use std::iter::zip;

use crate::error::{Cause, Result};
use crate::netlist::{Bit, Netlist};

/// One index of an array. Its value k, up to `last`, moves the place by k·`step` bits.
pub(super) struct Index {
    pub(super) value: Vec<Bit>,
    pub(super) step: usize,
    pub(super) last: usize,
}

fn outside(netlist: &mut Netlist, indices: &[Index], width: usize) -> Result<Vec<Bit>> {
    netlist.check_room(indices.iter().fold(width.max(1), |size, index| {
        size.saturating_mul(index.last + 1)
    }))?;
    Ok(vec![
        netlist.unknown(
            Cause::Unknown,
            "an index is out of range".into()
        );
        width
    ])
}

/// `width` bits of `array`, from `offset` and the indices on.
pub(super) fn read(
    netlist: &mut Netlist,
    array: &[Bit],
    offset: usize,
    indices: &[Index],
    width: usize,
) -> Result<Vec<Bit>> {
    let outside = outside(netlist, indices, width)?;
    Ok(select(netlist, array, offset, indices, &outside))
}

fn select(
    netlist: &mut Netlist,
    array: &[Bit],
    offset: usize,
    indices: &[Index],
    outside: &[Bit],
) -> Vec<Bit> {
    let Some((index, rest)) = indices.split_first() else {
        return array
            .get(offset..offset + outside.len())
            .unwrap_or(outside)
            .to_vec();
    };
    let words: Vec<Vec<Bit>> = (0..=index.last)
        .map(|k| select(netlist, array, offset + k * index.step, rest, outside))
        .collect();
    let entries: Vec<(u64, &[Bit])> = zip(0.., words.iter().map(Vec::as_slice)).collect();
    netlist.look_up(&index.value, &entries, outside)
}

/// `array` with `data` put at `offset` and the indices.
pub(super) fn write(
    netlist: &mut Netlist,
    array: &[Bit],
    offset: usize,
    indices: &[Index],
    data: &[Bit],
) -> Result<Vec<Bit>> {
    let unknown = outside(netlist, indices, 1)?[0];
    let mut places = vec![(offset, Bit::ONE)];
    for index in indices {
        let mut further = Vec::new();
        for k in 0..=index.last {
            let is_k = netlist.look_up(&index.value, &[(k as u64, &[Bit::ONE])], &[Bit::ZERO])[0];
            further.extend(
                places
                    .iter()
                    .map(|&(place, so_far)| (place + k * index.step, netlist.and(so_far, is_k))),
            );
        }
        places = further;
    }
    let (mut result, mut in_range) = (array.to_vec(), Bit::ZERO);
    for (place, chosen) in places {
        if let Some(old) = result.get_mut(place..place + data.len()) {
            let new = netlist.choose(chosen, data, old);
            old.copy_from_slice(&new);
            in_range = netlist.or(in_range, chosen);
        }
    }
    Ok(netlist.choose(in_range, &result, &vec![unknown; array.len()]))
}
