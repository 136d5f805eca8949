//! The part of a testbench that takes one vector through a fixed list of steps: clock edges, pieces of a
//! stream, or values of a select.

use skewmds_spec::Order;
use skewmds_support::ports::{Module, Step, Tie};

use super::testbench::Parts;
use super::wiring::{Connection, total_width};
use super::{Design, Language};
use crate::Error;

impl Design<'_> {
    /// The pieces in which the word goes in and comes out. Unless slices or the select's values say otherwise,
    /// each is as few elements as the edges allow.
    pub(super) fn pieces(&self, module: &Module) -> [usize; 2] {
        let (cells, cycles) = (self.layer.cells(), module.cycles.unwrap_or(1) as usize);
        let by_width = |paths| Some((self.layout.bits() / total_width(paths)?).max(1));
        let within = |edges: usize| {
            (1..=edges)
                .rfind(|&it| cells.is_multiple_of(it))
                .unwrap_or(1)
        };
        let input = module.stream.map_or(1, |first| {
            by_width(&module.inputs).unwrap_or(within((cycles + 1).saturating_sub(first as usize)))
        });
        let output = match &module.select {
            Some(select) if select.contains('=') => select.split(',').count(),
            Some(_) => by_width(&module.outputs).unwrap_or(self.layer.size()),
            None if module.stream_output => by_width(&module.outputs).unwrap_or(within(cycles)),
            None => 1,
        };
        [input, output]
    }

    /// The driver. `words` are the signals that hold the input and the output in the order of the ports.
    pub(super) fn stepping(
        &self,
        module: &Module,
        words: [&str; 2],
        parts: &mut Parts,
    ) -> Result<String, Error> {
        let (language, pieces) = (self.language, self.pieces(module));
        let choices = module.choices(pieces[1], self.layer.order() == Order::LsbFirst)?;
        let lists = module.ties.iter().filter(|tie| tie.values().len() > 1);
        let lists: Vec<&Tie> = lists.chain(&choices).collect();
        let width = |tie: &Tie| {
            tie.values()
                .iter()
                .map(|it| it.digits.len())
                .max()
                .unwrap_or(1)
        };
        let mut control = |path: &str, signal: &str, bits: usize, fits| {
            parts.declare(language, "reg ", signal, (bits > 1).then_some(bits));
            parts
                .connections
                .push(Connection::input(path, signal, fits));
        };
        module
            .clock()
            .into_iter()
            .for_each(|clock| control(clock, "clk", 1, true));
        module
            .reset
            .iter()
            .for_each(|reset| control(reset, "rst", 1, true));
        for (number, tie) in lists.iter().enumerate() {
            control(tie.port(), &format!("control{number}"), width(tie), false);
        }

        let set =
            |signal: &str, value: &str| format!("{signal} {} {value};", language.pick("=", "<="));
        let wait = |ns: u32| language.pick(format!("#{ns};"), format!("wait for {ns} ns;"));
        let level =
            |signal, level: bool| set(signal, &language.constant(if level { "1" } else { "0" }));
        let piece = |side: usize, piece: usize| {
            let bits = self.layout.bits() / pieces[side];
            let end = self.layout.bits() - piece * bits;
            language.slice(words[side], end - bits..end)
        };
        let wrong = |number| language.pick("~", "not ").to_owned() + &piece(0, number);
        let line = |step: &Step| {
            let mut line = Vec::from_iter(
                module
                    .reset
                    .as_ref()
                    .map(|_| level("rst", (step.edge < 1) != module.reset_low)),
            );
            for (number, &tie) in lists.iter().enumerate() {
                let value = if Some(tie) == choices.as_ref() {
                    tie.at(step.choice)
                } else {
                    step.value(tie)
                };
                let digits = format!("{:0>1$}", value.digits, width(tie));
                line.push(set(
                    &format!("control{number}"),
                    &language.constant(&digits),
                ));
            }
            if module.stream.is_some() {
                // Outside the stream the input is wrong, to catch a module that reads it then.
                line.push(set(
                    "x_piece",
                    &step.input.map_or_else(|| wrong(0), |it| piece(0, it)),
                ));
            }
            match module.clock() {
                Some(_) => line.extend([
                    wait(2),
                    level("clk", false),
                    wait(4),
                    level("clk", true),
                    wait(4),
                ]),
                None => line.push(wait(10)),
            }
            if let (Some(_), Some(input), Some(_)) = (module.stream, step.input, step.output) {
                // The piece is gone by the time that a next stage would take the output.
                line.extend([set("x_piece", &wrong(input)), wait(2)]);
            }
            line.extend(
                step.output
                    .filter(|_| pieces[1] > 1)
                    .map(|it| set(&piece(1, it), "y_piece")),
            );
            line.join(" ")
        };
        let mut lines = vec![set("x", "stimulus") + " " + &wait(1)];
        lines.extend(module.steps(pieces)?.iter().map(line));
        lines.push(wait(1) + " check_output;");
        let body: String = lines
            .iter()
            .map(|line| format!("            {line}\n"))
            .collect();
        Ok(match language {
            Language::Verilog => {
                format!("    task run_vector;\n        begin\n{body}        end\n    endtask")
            }
            Language::Vhdl => format!(
                "        procedure run_vector is\n        begin\n{body}        end procedure;"
            ),
        })
    }
}
