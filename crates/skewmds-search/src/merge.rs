//! Joining the shards of a search.

use std::collections::BTreeMap;

use crate::{Checkpoint, Error, Search, Shard};

/// An error names this many missing shards.
const NAMED: usize = 10;

impl Search {
    /// The finished search that one machine would have made, from each of its
    /// shards exactly once, in any order. Each comes with a name for errors.
    pub fn merge(shards: &[(impl AsRef<str>, Checkpoint)]) -> Result<Self, Error> {
        let refuse = |why: String| Err(Error::Shards(why));
        let Some((first_name, first)) = shards.first() else {
            return refuse("there are no shards to merge".to_owned());
        };
        let first_name = first_name.as_ref();
        let whole = first
            .query()
            .and_then(|query| Self::new(&query, Shard::WHOLE));
        let mut whole = whole.map_err(blame(first_name))?;
        let count = first.shard().map_err(blame(first_name))?.count;

        let mut parts = BTreeMap::new();
        for (name, checkpoint) in shards {
            let name = name.as_ref();
            let shard = checkpoint.shard().map_err(blame(name))?;
            if shard.count != count {
                return refuse(format!(
                    "{name} is shard {shard}, but {first_name} is one of {count}"
                ));
            }
            let part = Self::start(whole.examiner.clone(), shard).resume(checkpoint);
            let part = part.map_err(blame(&format!("{name}, beside {first_name}")))?;
            if !part.is_finished() {
                return refuse(format!(
                    "{name}: shard {shard} is not finished; run it again to resume it"
                ));
            }
            if let Some((earlier, _)) = parts.insert(shard.index, (name, part)) {
                return refuse(format!(
                    "shard {shard} is repeated: it is in {earlier} and in {name}"
                ));
            }
        }

        let missing = (0..count).filter(|index| !parts.contains_key(index));
        let missing: Vec<String> = missing
            .map(|index| Shard { index, count }.to_string())
            .collect();
        match &missing[..] {
            [] => {}
            [only] => return refuse(format!("shard {only} is missing")),
            many => {
                let named = many[..many.len().min(NAMED)].join(", ");
                let more = if many.len() > NAMED { ", …" } else { "" };
                return refuse(format!("{} shards are missing: {named}{more}", many.len()));
            }
        }
        // A shard that stopped early has enough hits by itself, so no later position matters.
        whole.advance(
            whole.slice().end,
            parts.into_values().map(|(_, part)| part.tally),
        );
        Ok(whole)
    }
}

fn blame(name: &str) -> impl Fn(Error) -> Error {
    move |error| {
        if error.is_bad_input() {
            Error::Shards(format!("{name}: {error}"))
        } else {
            error
        }
    }
}
