//! The parts of a certificate, and the text that they make.
//!
//! The statement comes first: the layer's data, the terms from `coq/terms`, and the claims. The
//! checkers and their soundness from `coq/proofs` follow it, so a reader can stop there.

use std::fmt::Display;

use skewmds_support::text::printable;

use super::cost::{self, Seconds};
use crate::Error;
use crate::error::Result;

/// How every certificate begins.
pub(super) const OPENING: &str = "(* A certificate from `skewmds check --certificate`";

/// The text of a file in `coq/`.
macro_rules! coq {
    ($name:literal) => {
        include_str!(concat!("coq/", $name, ".v"))
    };
}
pub(super) use coq;

/// One part of the theorem.
pub(super) struct Claim {
    /// The computation behind it is the lemma `NAME_checked`.
    pub(super) name: &'static str,
    /// The claim as a sentence.
    pub(super) words: String,
    /// The same in Coq.
    pub(super) statement: String,
    /// A term that computes to `true`.
    pub(super) check: String,
    /// A proof of the statement from that lemma.
    pub(super) proof: String,
    /// The time that the computation takes.
    pub(super) seconds: Seconds,
}

/// What differs between a matrix over a field and a matrix of bits, as terms of Coq.
pub(super) struct Scalars {
    /// The bits of an entry.
    pub(super) degree: &'static str,
    /// The degree and the modulus, as the checkers take them.
    pub(super) field: &'static str,
    /// The entries as numbers.
    pub(super) entry: &'static str,
    /// The number of rows.
    pub(super) width: &'static str,
    /// The entries of a word as numbers.
    pub(super) word: &'static str,
    /// A proof that the numbers of `word` stand for the vector `column`.
    pub(super) word_proof: &'static str,
    /// The time of one product of the matrix with a vector.
    pub(super) seconds_a_vector: Seconds,
    pub(super) rows: usize,
}

pub(super) struct Document {
    pub(super) scalars: Scalars,
    /// Definitions that hold what the spec says.
    pub(super) data: Vec<String>,
    /// Definitions that the statement uses.
    pub(super) terms: Vec<&'static str>,
    /// The definition of the vectors, which may be long and so stands after the terms.
    pub(super) vectors: String,
    /// Checkers, with their soundness.
    pub(super) proofs: Vec<&'static str>,
    /// Claims that hold outright.
    pub(super) premises: Vec<Claim>,
    /// What binds `M` in the statement, and the tactics that then give `rep` and `entries_are`.
    pub(super) binder: (&'static str, &'static str),
    /// Claims about `M`.
    pub(super) claims: Vec<Claim>,
}

impl Document {
    pub(super) fn define(&mut self, name: &str, value: impl Display) {
        let value = value.to_string();
        let gap = if value.contains('\n') { "\n  " } else { " " };
        self.data.push(format!("Definition {name} :={gap}{value}."));
    }

    pub(super) fn remark(&mut self, text: impl Display) {
        self.data.push(format!("(* {text} *)"));
    }

    fn all_claims(&self) -> impl Iterator<Item = &Claim> {
        self.premises.iter().chain(&self.claims)
    }

    /// Fails if Coq would take too long.
    pub(super) fn require_quick(&self) -> Result<()> {
        let seconds: Seconds = self.all_claims().map(|claim| claim.seconds).sum();
        let slowest = self
            .all_claims()
            .max_by(|a, b| a.seconds.total_cmp(&b.seconds));
        match slowest {
            Some(claim) if seconds > cost::LIMIT => Err(Error::limit(format!(
                "no certificate: Coq would take {}, and the limit is {}. The longest part is: {}",
                cost::in_words(seconds),
                cost::in_words(cost::LIMIT),
                claim.words
            ))),
            _ => Ok(()),
        }
    }

    pub(super) fn source(&self, name: &str, description: &str) -> String {
        let parts = [
            self.header(name, description),
            coq!("imports").to_owned(),
            "(** * The layer *)".to_owned(),
            self.data.join("\n"),
            "(** * The terms of the statement *)".to_owned(),
            self.terms.join("\n"),
            self.vectors.clone(),
            "(** * The statement *)".to_owned(),
            self.statement(),
            "(** * The proof. Coq checks all the rest, so it need not be read. *)".to_owned(),
            self.proofs.join("\n"),
            "(** The computations for this layer. *)".to_owned(),
            self.theorem(),
        ];
        parts.map(|part| part.trim_end().to_owned()).join("\n\n") + "\n"
    }

    fn header(&self, name: &str, description: &str) -> String {
        let about = match description {
            "" => comment(name),
            _ => comment(&format!("{name}: {description}")),
        };
        let claims = self
            .all_claims()
            .map(|claim| format!("   - {}\n", claim.words));
        format!(
            "{OPENING}, version {}. Check it with `coqc FILE.v`.\n   \
             It is tested with Coq 8.16 and Mathematical Components 1.15, and with Coq 8.20 and 2.3.\n\n   \
             The spec's own words, which are not checked: {about}\n\n   \
             The theorem `certificate` proves `Statement`, which says:\n{}*)",
            env!("CARGO_PKG_VERSION"),
            claims.collect::<String>()
        )
    }

    fn statement(&self) -> String {
        let line = |claim: &Claim| format!("  ({})", claim.statement);
        let premises = self.premises.iter().map(|claim| line(claim) + " /\\\n");
        let claims: Vec<String> = self.claims.iter().map(line).collect();
        format!(
            "Definition Statement :=\n{}{}{}.",
            premises.collect::<String>(),
            self.binder.0,
            claims.join(" /\\\n")
        )
    }

    fn theorem(&self) -> String {
        let mut lines = Vec::new();
        for Claim { name, check, .. } in self.all_claims() {
            // The kernel computes once, at Qed.
            lines.push(format!(
                "Lemma {name}_checked : {check}.\nProof. vm_cast_no_check (erefl true). Qed."
            ));
        }
        lines.push("\nTheorem certificate : Statement.\nProof.".to_owned());
        let step = |claim: &Claim| format!("split; first exact ({}).", claim.proof);
        lines.extend(self.premises.iter().map(step));
        lines.push(self.binder.1.to_owned());
        if let Some((last, others)) = self.claims.split_last() {
            lines.extend(others.iter().map(step));
            lines.push(format!("exact ({}).", last.proof));
        }
        lines.push("Qed.\n\nPrint Assumptions certificate.".to_owned());
        lines.join("\n")
    }
}

/// `text` on one line, with nothing that opens or closes a comment or a string of Coq.
fn comment(text: &str) -> String {
    printable(text)
        .replace('"', "''")
        .replace("(*", "( *")
        .replace("*)", "* )")
}

/// A list of Coq on one line.
pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    joined(items, "; ")
}

/// A list of Coq with one item on each line.
pub(super) fn lines(items: impl IntoIterator<Item = impl Display>) -> String {
    joined(items, ";\n      ")
}

fn joined(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    if items.is_empty() {
        return "[::]".to_owned();
    }
    format!("[:: {}]", items.join(separator))
}

#[cfg(test)]
mod tests {
    #[test]
    fn no_text_leaves_its_comment() {
        let letters = ['(', '*', ')', '"', '\n'];
        for number in 0..5_usize.pow(6) {
            let letter = |place: u32| letters[number / 5_usize.pow(place) % 5];
            let text = super::comment(&(0..6).map(letter).collect::<String>());
            assert!(
                !["(*", "*)", "\"", "\n"].iter().any(|it| text.contains(it)),
                "{text}"
            );
        }
    }
}
