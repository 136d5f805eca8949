//! A circuit as two-valued AND and XOR gates. Each signal becomes two: its value, and whether it is unknown.

use std::ops::Not;

use rustc_hash::FxHashMap;

use crate::Limits;
use crate::error::{Cause, Result};
use crate::netlist::{Circuit, Gate, MAX_BITS};

/// A node or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Edge(u32);

impl Edge {
    const FALSE: Self = Self(0);
    const TRUE: Self = Self(1);

    pub(super) fn node(self) -> usize {
        self.0 as usize / 2
    }

    pub(super) fn inverted(self) -> bool {
        self.0 & 1 == 1
    }

    fn flip(self, flip: bool) -> Self {
        Self(self.0 ^ u32::from(flip))
    }
}

impl Not for Edge {
    type Output = Self;

    fn not(self) -> Self {
        self.flip(true)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Operator {
    And,
    Xor,
}

impl Operator {
    pub(super) fn apply(self, a: bool, b: bool) -> bool {
        match self {
            Self::And => a & b,
            Self::Xor => a ^ b,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    False,
    Input(u32),
    Gate(Operator, [Edge; 2]),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Signal {
    /// Of no meaning where `unknown` holds.
    pub(super) value: Edge,
    pub(super) unknown: Edge,
}

pub(super) struct Logic {
    /// Each node stands after its operands, and no two are alike.
    pub(super) nodes: Vec<Node>,
    numbers: FxHashMap<Node, Edge>,
}

impl Logic {
    /// The logic, and the circuit's outputs in it.
    pub(super) fn new(circuit: &Circuit, limits: &Limits) -> Result<(Self, Vec<Signal>)> {
        let mut logic = Self {
            nodes: vec![Node::False],
            numbers: FxHashMap::default(),
        };
        let open = Signal {
            value: Edge::FALSE,
            unknown: Edge::TRUE,
        };
        let known = |value| Signal {
            value,
            unknown: Edge::FALSE,
        };
        let mut signals = vec![open; circuit.signals()];
        for (count, (bit, gate)) in circuit.gates().enumerate() {
            if count % 4096 == 0 {
                limits.check("building gates")?;
            }
            if logic.nodes.len() > 2 * MAX_BITS {
                return Err(Cause::Limit.error(format_args!(
                    "the design has more than {} gates",
                    2 * MAX_BITS
                )));
            }
            signals[bit.index()] = match gate {
                Gate::Constant(value) => known(Edge::FALSE.flip(value)),
                Gate::Input(i) => known(logic.node(Node::Input(i))),
                Gate::Copy(a) | Gate::Assigned(a) => signals[a.index()],
                Gate::And(a, b) => logic.and_signals(signals[a.index()], signals[b.index()]),
                Gate::Xor(a, b) => {
                    let (a, b) = (signals[a.index()], signals[b.index()]);
                    Signal {
                        value: logic.xor(a.value, b.value),
                        unknown: logic.or(a.unknown, b.unknown),
                    }
                }
                Gate::Mux(select, a, b) => logic.mux_signals(
                    signals[select.index()],
                    signals[a.index()],
                    signals[b.index()],
                ),
                Gate::Doubt(a, b) => {
                    let (a, b) = (signals[a.index()], signals[b.index()]);
                    Signal {
                        value: a.value,
                        unknown: logic.or(a.unknown, b.unknown),
                    }
                }
                Gate::Unknown(_)
                | Gate::Undriven
                | Gate::Initial(_)
                | Gate::Register
                | Gate::Contested => open,
            };
        }
        logic.numbers = FxHashMap::default();
        let outputs = circuit
            .outputs
            .iter()
            .map(|bit| signals[bit.index()])
            .collect();
        Ok((logic, outputs))
    }

    fn and_signals(&mut self, a: Signal, b: Signal) -> Signal {
        let (a_may, b_may) = (self.or(a.value, a.unknown), self.or(b.value, b.unknown));
        let (from_a, from_b) = (self.and(a.unknown, b_may), self.and(b.unknown, a_may));
        Signal {
            value: self.and(a.value, b.value),
            unknown: self.or(from_a, from_b),
        }
    }

    fn mux_signals(&mut self, select: Signal, a: Signal, b: Signal) -> Signal {
        let mut unknown = self.mux(select.value, a.unknown, b.unknown);
        if select.unknown != Edge::FALSE {
            let (differ, either) = (self.xor(a.value, b.value), self.or(a.unknown, b.unknown));
            let unsure = self.or(differ, either);
            unknown = self.mux(select.unknown, unsure, unknown);
        }
        Signal {
            value: self.mux(select.value, a.value, b.value),
            unknown,
        }
    }

    fn node(&mut self, node: Node) -> Edge {
        *self.numbers.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            Edge(2 * (self.nodes.len() as u32 - 1))
        })
    }

    fn and(&mut self, a: Edge, b: Edge) -> Edge {
        match (a.min(b), a.max(b)) {
            (Edge::FALSE, _) => Edge::FALSE,
            (Edge::TRUE, b) => b,
            (a, b) if a == b => a,
            (a, b) if a == !b => Edge::FALSE,
            (a, b) => self.node(Node::Gate(Operator::And, [a, b])),
        }
    }

    fn or(&mut self, a: Edge, b: Edge) -> Edge {
        !self.and(!a, !b)
    }

    fn xor(&mut self, a: Edge, b: Edge) -> Edge {
        let flip = a.inverted() != b.inverted();
        let (a, b) = (a.flip(a.inverted()), b.flip(b.inverted()));
        match (a.min(b), a.max(b)) {
            (Edge::FALSE, b) => b,
            (a, b) if a == b => Edge::FALSE,
            (a, b) => self.node(Node::Gate(Operator::Xor, [a, b])),
        }
        .flip(flip)
    }

    fn mux(&mut self, select: Edge, then: Edge, otherwise: Edge) -> Edge {
        if select.node() == 0 {
            return if select == Edge::TRUE {
                then
            } else {
                otherwise
            };
        }
        let difference = self.xor(then, otherwise);
        if difference.node() != 0 && then.node() == 0 {
            // then XOR otherwise is ±otherwise here, and one AND gate does for three gates.
            return self.and(!select, difference).flip(then.inverted());
        }
        let change = self.and(select, difference);
        self.xor(otherwise, change)
    }
}
