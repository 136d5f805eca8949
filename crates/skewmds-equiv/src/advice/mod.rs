//! Help with a command that does not fit the design.
//!
//! Options are suggested after they have been tried on the netlist for a few words. No verdict rests on that.

mod guesses;

use skewmds_spec::{Layer, Map, Order, Packing, StateLayout};
use skewmds_support::ports::{Module, shorten};
use skewmds_support::stream::Stream;

use crate::decide::Task;
use crate::error::{Cause, Error};
use crate::plan::{Plan, Variables};
use crate::reading::{Reading, shown};
use crate::source::{Source, words};
use crate::{Design, Limits};

/// The gates that all tries together may evaluate.
const BUDGET: usize = 20_000_000;
const WORDS: usize = 4;

/// Options under which a design gave right answers.
#[derive(Clone, Debug)]
pub struct Suggestion {
    /// How they differ from those given, as in "with --order lsb-first".
    pub change: String,
    /// All of them, after the start of the command if that is known.
    pub command: String,
}

pub(crate) fn no_top(source: &Source) -> Error {
    let units: Vec<_> = source.units().collect();
    let mut mentions = rustc_hash::FxHashSet::default();
    for (file, unit) in &units {
        let file = &source.files[*file];
        let words = words(&file.text[unit.body.clone()], file.language).into_iter();
        let others = words.filter(|word| !unit.is_named(word.text));
        mentions.extend(others.map(|word| word.text.to_ascii_lowercase()));
    }
    let names = |kinds: &[&str], is_used: Option<bool>| {
        let fits = |name: &str| {
            is_used.is_none_or(|it| it == mentions.contains(&name.to_ascii_lowercase()))
        };
        let units = units
            .iter()
            .map(|it| &it.1)
            .filter(|it| kinds.contains(&it.kind) && fits(&it.name));
        let mut names: Vec<&str> = units.map(|unit| &*unit.name).collect();
        names.dedup();
        names.truncate(40);
        names.join(", ")
    };
    let lists = [
        (
            "Modules that no other uses",
            names(&["module", "entity"], Some(false)),
        ),
        (
            "Modules inside those",
            names(&["module", "entity"], Some(true)),
        ),
        ("Packages, for --function", names(&["package"], None)),
    ];
    let lists = lists.into_iter().filter(|list| !list.1.is_empty());
    let error = Cause::BadInput.error("name the module with --top");
    error.helped(lists.map(|(title, names)| format!("{title}: {names}")))
}

pub(crate) fn no_function(owner: &str, name: &str) -> Error {
    let place = if owner.is_empty() {
        "these files".into()
    } else {
        format!("`{owner}` or in a package that it uses")
    };
    Cause::BadInput.error(format_args!("there is no function `{name}` in {place}"))
}

/// The ports with their widths, and a command that fits them.
pub(crate) fn help(design: &Design, reading: &Reading, map: &Map, limits: &Limits) -> Vec<String> {
    let mut lines = Vec::new();
    if let Some(function) = &reading.module.function {
        let width = |name: &String| reading.whole(name).map_or(0, |bits| bits.len());
        lines.extend(
            reading
                .arguments
                .first()
                .map(|_| format!("The arguments of `{function}`, with their bits:")),
        );
        lines.extend(
            reading
                .arguments
                .iter()
                .map(|it| format!("  {:>4}  {}", width(it), shown(it))),
        );
        return lines;
    }
    lines.push(format!("The ports of `{}`, with their bits:", design.top()));
    let ports = &reading.netlist.ports;
    for run in ports.chunk_by(|a, b| (a.is_output, a.bits.len()) == (b.is_output, b.bits.len())) {
        let names: Vec<String> = run.iter().map(|port| port.name.clone()).collect();
        let direction = if run[0].is_output { "output" } else { "input " };
        lines.push(format!(
            "  {direction} {:>4}  {}",
            run[0].bits.len(),
            shorten(&names).join(", ")
        ));
    }
    let layer = map.layer();
    let wirings = guesses::wirings(reading, layer);
    let untried = || {
        let (module, columns) = wirings.first()?;
        let packing = Packing {
            columns: *columns,
            ..layer.packing()
        };
        let suggestion = suggestion(design, map, module, packing, is_inverse(map));
        (!suggestion.change.is_empty()).then_some(("The widths fit this", suggestion))
    };
    let found =
        search(design, reading, map, &wirings, limits).map(|it| ("This would probably pass", it));
    if let Some((words, suggestion)) = found.or_else(untried) {
        lines.extend([format!("{words}:"), format!("  {}", suggestion.command)]);
    }
    lines
}

/// For ports that fit: another order, layout or direction, more ties, or another number of edges.
pub(crate) fn other_options(
    design: &Design,
    reading: &Reading,
    map: &Map,
    limits: &Limits,
) -> Option<Suggestion> {
    let wiring = (reading.module.clone(), map.layer().columns());
    search(design, reading, map, &[wiring], limits)
}

/// The inverse of `map`, unless that is the same or there is none.
pub(crate) fn opposite(map: &Map) -> Option<Map> {
    let layer = map.layer();
    let both = [layer.map().ok(), layer.inverse_map().ok().flatten()];
    both.into_iter()
        .flatten()
        .find(|other| other.column_bits() != map.column_bits())
}

fn is_inverse(map: &Map) -> bool {
    map.layer()
        .map()
        .is_ok_and(|it| it.column_bits() != map.column_bits())
}

/// The layer on so many columns, under each packing and direction, with the given ones first.
fn variants(given: &Map, columns: usize) -> Vec<(Layer, bool)> {
    let usual = Packing {
        columns,
        ..given.layer().packing()
    };
    let mut packings = vec![usual];
    let mut vary = |change: &dyn Fn(&mut Packing)| {
        let mut changed = packings.clone();
        changed.iter_mut().for_each(change);
        packings.extend(changed);
    };
    vary(&|it| {
        it.order = if it.order == Order::MsbFirst {
            Order::LsbFirst
        } else {
            Order::MsbFirst
        }
    });
    if columns > 1 {
        let other = StateLayout::ALL.iter().find(|&&it| it != usual.layout);
        vary(&|it| it.layout = other.copied().unwrap_or_default());
    }
    vary(&|it| it.reflect_bits = !it.reflect_bits);
    vary(&|it| it.swap_bytes = !it.swap_bytes);
    let layers = packings
        .into_iter()
        .filter_map(|it| given.layer().clone().with_packing(it).ok());
    let is_inverse = is_inverse(given);
    layers
        .flat_map(|it| [(it.clone(), is_inverse), (it, !is_inverse)])
        .collect()
}

fn search(
    design: &Design,
    reading: &Reading,
    given: &Map,
    wirings: &[(Module, usize)],
    limits: &Limits,
) -> Option<Suggestion> {
    let mut work = 0;
    for (wiring, columns) in wirings {
        let variants = variants(given, *columns);
        let mut random = Stream::new(0, "suggestions", 0);
        let bits = variants.first()?.0.layout().bits();
        let words: Vec<Vec<bool>> = (0..WORDS).map(|_| random.bits(bits)).collect();
        let answers = |(layer, is_inverse): &(Layer, bool)| -> Option<Vec<Vec<bool>>> {
            let map = if *is_inverse {
                layer.inverse_map().ok()??
            } else {
                layer.map().ok()?
            };
            words
                .iter()
                .map(|word| Task::new(&map, limits).expected(word).ok())
                .collect()
        };
        let answers: Vec<_> = variants.iter().map(answers).collect();
        for module in guesses::controls(reading, wiring) {
            // The order of the pieces that a select gives follows that of the elements.
            let orders = if module.select.is_some() {
                variants.len().min(3)
            } else {
                1
            };
            for (layer, _) in variants[..orders].iter().step_by(2) {
                work += reading.netlist.size();
                if work > BUDGET || limits.check("looking for other options").is_err() {
                    return None;
                }
                let Some((outputs, cost)) = run(reading, &module, layer, &words, limits) else {
                    continue;
                };
                work += cost;
                let fits = |it: &(&(Layer, bool), &Option<_>)| {
                    outputs.is_some()
                        && *it.1 == outputs
                        && (orders == 1 || it.0.0.order() == layer.order())
                };
                if let Some(((layer, is_inverse), _)) = variants.iter().zip(&answers).find(fits) {
                    // A pipeline deserves the stronger proof, in which its input is not held.
                    let mut streaming = module.clone();
                    streaming.stream = module.stream.or(Some(1));
                    let is_pipeline = wiring.cycles.is_none()
                        && module.cycles > Some(1)
                        && run(reading, &streaming, layer, &words, limits)
                            .is_some_and(|it| it.0 == outputs);
                    let module = if is_pipeline { streaming } else { module };
                    let found = suggestion(design, given, &module, layer.packing(), *is_inverse);
                    return Some(found).filter(|it| !it.change.is_empty());
                }
            }
        }
    }
    None
}

/// The outputs on `words` if they are known, and the work that it took.
fn run(
    reading: &Reading,
    module: &Module,
    layer: &Layer,
    words: &[Vec<bool>],
    limits: &Limits,
) -> Option<(Option<Vec<Vec<bool>>>, usize)> {
    let plan = Plan::new(reading, module, Some(layer), limits).ok()?;
    let circuit = plan.unroll(Variables::Masks, limits).ok()?.circuit;
    let mut words = words.to_vec();
    words
        .iter_mut()
        .for_each(|word| word.resize(circuit.inputs, false));
    let lanes = circuit.simulate(&words);
    let output = |lane| {
        lanes[..plan.widths[1]]
            .iter()
            .map(|bit| bit.lane(lane))
            .collect()
    };
    Some((
        (0..words.len()).map(output).collect::<Option<_>>(),
        plan.work(),
    ))
}

fn suggestion(
    design: &Design,
    given: &Map,
    module: &Module,
    packing: Packing,
    is_inverse: bool,
) -> Suggestion {
    let options = |module: &Module, packing: Packing, is_inverse: bool| {
        let mut options = module.arguments();
        options.extend(module.serial.then(|| "--arch serial".into()));
        let usual = ["--order msb-first", "--layout column-major", "--"];
        let words = format!(" {packing}");
        let words = words.split(" --").map(|option| format!("--{option}"));
        options.extend(words.filter(|option| !usual.contains(&&**option)));
        options.extend(is_inverse.then(|| "--inverse".into()));
        options
    };
    // What has not changed stays as the user typed it.
    let (typed, mut module) = (&design.module, module.clone());
    let checked = typed.checked().unwrap_or_default();
    let is_kept = module.function.is_some()
        || (&module.inputs, &module.outputs) == (&checked.inputs, &checked.outputs);
    (module.inputs, module.outputs) = match is_kept {
        true => (typed.inputs.clone(), typed.outputs.clone()),
        false => (shorten(&module.inputs), shorten(&module.outputs)),
    };
    if module.function.is_some() {
        module = typed.clone();
    } else if module.ties.starts_with(&checked.ties) {
        module.ties.splice(..checked.ties.len(), typed.ties.clone());
    }
    module.masks.clone_from(&typed.masks);
    let old = options(typed, given.layer().packing(), self::is_inverse(given));
    let new = options(&module, packing, is_inverse);
    let flag = |option: &String| option.split(' ').next().map(str::to_owned);
    let added: Vec<String> = new.iter().filter(|it| !old.contains(it)).cloned().collect();
    let dropped = old
        .iter()
        .filter(|it| !new.iter().any(|other| flag(other) == flag(it)));
    let dropped: Vec<String> = dropped.cloned().collect();
    let parts = [("with", added), ("without", dropped)]
        .into_iter()
        .filter(|it| !it.1.is_empty());
    let parts: Vec<String> = parts
        .map(|(word, it)| format!("{word} {}", it.join(" ")))
        .collect();
    Suggestion {
        change: parts.join(" and "),
        command: design
            .command
            .iter()
            .cloned()
            .chain(new)
            .collect::<Vec<_>>()
            .join(" "),
    }
}
