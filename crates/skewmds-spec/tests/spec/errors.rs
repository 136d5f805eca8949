use skewmds_spec::Spec;

use crate::{parse, refused};

#[test]
fn an_error_quotes_its_line_and_says_how_to_mend_it() {
    let error = parse("0x13", "kind = 'circulant'\nfirst_row = ['α', 0x1b]").unwrap_err();
    assert_eq!(
        error.to_string(),
        "line 5, column 19: 0x1b is not an element of GF(2^4)\n  \
         |\n\
         5 | first_row = ['α', 0x1b]\n  \
         |                   ^\n  \
         help: under the modulus 0x13 the elements run from 0 to 0xf"
    );
}

#[test]
fn a_key_that_stands_in_its_table_is_not_sent_there() {
    let text =
        "[matrix]\nkind = 'rotations'\nbits = 8\nleft = [1]\ncell_bits = 4\ntranspose = true";
    let error = skewmds_spec::Layer::parse(text, "it").unwrap_err();
    assert!(error.to_string().contains("only for a matrix over a field"));
}

#[test]
fn each_mistake_has_its_place_and_its_cause() {
    for (modulus, matrix, place, says) in [
        (
            "0x101",
            "kind = 'circulant'\nfirst_row = [1]",
            (2, 11),
            "the factor x",
        ),
        (
            "'x^4 + y'",
            "kind = 'circulant'\nfirst_row = [1]",
            (2, 18),
            "a term of the modulus",
        ),
        (
            "0x13",
            "kind = 'explicit'\nrows = [[1, 2],\n  [3]]",
            (6, 3),
            "row 1 has 1 entries",
        ),
        (
            "0x13",
            "kind = 'explicit'\nrows = '''\n1 2\n 3'''",
            (7, 2),
            "row 1 has 1 entries",
        ),
        (
            "0x13",
            "kind = 'quasi-recursive'\ng = [3, 2]",
            (5, 5),
            "not monic",
        ),
        (
            "0x13",
            "kind = 'quasi-recursive'\ng = [3, 1, 0]",
            (5, 5),
            "not monic",
        ),
        (
            "0x13",
            "kind = 'quasi-recursive'\ng = 'X^2 + X*α'",
            (5, 13),
            "X*a is not a*X",
        ),
        (
            "0x13",
            "kind = 'quasi-recursive'\ng = [0, 1]\nreciprocal = true",
            (5, 5),
            "no reciprocal",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfrist_row = [1]",
            (5, 1),
            "did you mean `first_row`?",
        ),
        (
            "0x13",
            "kind = 'circulent'\nfirst_row = [1]",
            (4, 9),
            "did you mean `circulant`?",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [1]\npower = 2",
            (6, 9),
            "takes no key `power`",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [1]\nbeta = 2",
            (6, 1),
            "belongs in [ring]",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [-1]",
            (5, 14),
            "not an element",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [1.5]",
            (5, 14),
            "not this float",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = []",
            (5, 13),
            "1 to 32 rows",
        ),
        (
            "0x13",
            "kind = 'circulant'",
            (3, 1),
            "lacks the key `first_row`",
        ),
        (
            "0x13",
            "kind = 'hadamard'\nfirst_row = [1, 2, 3]",
            (5, 13),
            "power of two",
        ),
        (
            "0x13",
            "kind = 'cauchy'\nxs = [1, 2]\nys = [2, 3]",
            (5, 6),
            "xs[1] equals ys[0]",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [1]\n[ring]\nfrobenius = 4",
            (7, 13),
            "from 0 to 3",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [1]\n[expect]\nmsd = true",
            (7, 1),
            "did you mean `mds`?",
        ),
        (
            "0x13",
            "kind = 'circulant'\nfirst_row = [\"\\gamma\"]",
            (5, 16),
            "single quotes",
        ),
    ] {
        let error = refused(parse(modulus, matrix), &[says]);
        assert_eq!(error.line().zip(error.column()), Some(place), "{error}");
    }
}

#[test]
fn there_is_no_default_modulus() {
    refused(
        Spec::parse(
            "[field]\n[matrix]\nkind = 'circulant'\nfirst_row = [1]",
            "x",
        ),
        &["modulus", "no default"],
    );
    refused(Spec::parse("", "x"), &["[field]"]);
}

#[test]
fn a_later_version_is_refused_before_its_keys() {
    refused(
        Spec::parse("version = 2\nnovelty = 1", "x"),
        &["version 1 only", "newer"],
    );
}

#[test]
fn what_is_past_a_limit_is_refused() {
    refused(
        parse(
            "0x13",
            &format!("kind = 'explicit'\nrows = '{}'", "1 ".repeat(1025)),
        ),
        &["limit of 32×32"],
    );
    let powers = format!("α^{} + ", u128::MAX).repeat(8193);
    refused(
        parse(
            "0x13",
            &format!("kind = 'circulant'\nfirst_row = ['{powers}1']"),
        ),
        &["bits in all"],
    );
    let row = |element: &str| format!("kind = 'circulant'\nfirst_row = [{element}]");
    refused(parse("'x^129 + x^5 + 1'", &row("1")), &["limit of 128"]);
    refused(
        parse(&format!("'0x1{}'", "0".repeat(40)), &row("1")),
        &["limit of 128"],
    );
    refused(parse("0x13", &row(&"1,".repeat(33))), &["1 to 32 rows"]);
    refused(
        parse("0x13", &row(&format!("'α^{}'", "9".repeat(40)))),
        &["limit of 2^128"],
    );
    refused(
        parse("0x13", &row(&format!("'{}1'", "(".repeat(100_000)))),
        &["limit of 32"],
    );
    refused(parse("0x13", &row(&"[".repeat(100_000))), &["TOML"]);
    refused(
        parse("0x13", "kind = 'quasi-recursive'\ng = 'X^4000000000 + 1'"),
        &["limit of 32"],
    );
    refused(
        parse(
            "0x13",
            "kind = 'quasi-recursive'\ng = [2, 1]\npower = 65537",
        ),
        &["from 1 to 65536"],
    );
    refused(
        parse("0x13", &"#".repeat(1 << 20)),
        &["limit of 1048576 bytes"],
    );
}

#[test]
fn a_message_cannot_drive_a_terminal() {
    let error = refused(parse("0x13", "kind = \"\\u001b[2J\""), &["unknown kind"]);
    assert!(!error.to_string().contains('\u{1b}'));
    refused(Spec::parse("name = \"a\\nb\"", "x"), &["one line"]);
}

#[test]
fn a_missing_spec_is_named() {
    refused(Spec::load("whirpool"), &["did you mean `whirlpool`?"]);
    refused(
        Spec::load("absent/aes.toml"),
        &["absent/aes.toml", "cannot read"],
    );
}
