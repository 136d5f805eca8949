use crate::{parse, refused, rows};

fn pasted(text: &str, radix: &str) -> String {
    format!("kind = 'explicit'\n{radix}\nrows = '''\n{text}'''")
}

#[test]
fn hex_matrices_are_read_from_every_source() {
    for text in [
        "02 1b\n10 a7\n",
        "02\t1B\r\n\r\n10\tA7",
        "02\u{a0}1b\n10\u{2009}a7",
        "⎛02 1b⎞\n⎝10 a7⎠",
        "02_x 1b_x\n10_x a7_x",
        "{02} {1b}\n{10} {a7}",
        "[02 1b; 10 a7]",
        "| 02 | 1b |\n| 10 | a7 |",
        "static const uint8_t M[2][2] = {\n  {0x02, 0x1b}, /* row 0 */\n  {0x10u, 0xA7U}, // row 1\n};",
        "uint8_t M[2][2] = {0x02, 0x1b, 0x10, 0xa7};",
        r"\begin{bmatrix} 02 & 1b \\ 10 & a7 \end{bmatrix}",
        "\\left(\\begin{array}{cc}\n\\mathtt{02} & \\mathtt{1b} \\\\[2pt]\n\\mathtt{10} & \\mathtt{a7} % last\n\\end{array}\\right).",
    ] {
        assert_eq!(
            rows("0x11b", &pasted(text, "radix = 16")),
            [[2, 0x1b], [0x10, 0xa7]],
            "{text}"
        );
    }
}

#[test]
fn decimal_matrices_are_read_from_numpy_and_sage() {
    for text in [
        "[[  2  27]\n [ 16 167]]",
        "array([[  2,  27],\n       [ 16, 167]], dtype=uint8)",
        "M = np.array([[2, 27], [16, 167]])",
        "GF([[  2,  27],\n    [ 16, 167]], order=2^8)",
        "matrix(F, 2, 2, [2, 27, 16, 167])",
    ] {
        assert_eq!(
            rows("0x11b", &pasted(text, "radix = 10")),
            [[2, 27], [16, 167]],
            "{text}"
        );
    }
}

#[test]
fn powers_of_alpha_need_no_radix() {
    for text in [
        "α α³+α²\nα²+α+1 1",
        "α\u{a0}α⁶\nα¹⁰\u{a0}1",
        "[          a   a^3 + a^2]\n[a^2 + a + 1           1]",
        "[           z4   z4^3 + z4^2]\n[z4^2 + z4 + 1             1]",
        "Matrix(GF(2^4), [[a, a**6], [a**10, 1]])",
        "B = \\begin{pmatrix}\n\\alpha & \\alpha^{3}+\\alpha^2 \\\\\n\\alpha^{10} & 1 \\\\\n\\end{pmatrix}_{2\\times 2}",
        "$$\\begin{bmatrix} 𝛼 & 𝛼^6 \\\\ 𝛼^{-5} & 1 \\end{bmatrix}$$",
    ] {
        assert_eq!(rows("0x13", &pasted(text, "")), [[2, 12], [7, 1]], "{text}");
    }
}

#[test]
fn what_could_be_read_two_ways_names_both() {
    refused(
        parse("0x11b", &pasted("10 1\n1 1", "")),
        &["line 7, column 1", "decimal 10", "hexadecimal 0x10"],
    );
    refused(parse("0x13", &pasted("a 1\n1 1", "")), &["α", "0xa"]);
    refused(
        parse("0x13", &pasted("a a^2\n1 1", "radix = 16")),
        &["α", "0xa"],
    );
    refused(
        parse("0x13", &pasted("010 1\n1 1", "radix = 10")),
        &["decimal", "octal"],
    );
    refused(
        parse(
            "0x11b",
            "kind = 'circulant'\nradix = 16\nfirst_row = [10, 1]",
        ),
        &["decimal", "0x10"],
    );
    refused(
        parse("'13'", "kind = 'circulant'\nfirst_row = [1]"),
        &["decimal 13", "hexadecimal 0x13"],
    );
    refused(
        parse("0x1b", "kind = 'circulant'\nfirst_row = [1]"),
        &["degree 4", "top bit", "0x11b"],
    );
    refused(
        parse("0x3", "kind = 'circulant'\nfirst_row = [2, 3]"),
        &["GF(2^1)", "top bit", "0x13"],
    );
    refused(
        parse("0x3", "kind = 'circulant'\nfirst_row = ['α^3', 1]"),
        &["GF(2)", "top bit", "0x13"],
    );
    refused(
        parse("0x13", "kind = 'quasi-recursive'\ng = [1, 2, 12]"),
        &["ascending", "descending"],
    );
}

#[test]
fn what_would_change_the_matrix_is_never_skipped() {
    for text in [
        r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^T",
        r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^{-1}",
        r"\alpha \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}",
        r"\alpha \cdot \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}",
        r"\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix} + 1",
        r"1 & 2 \\ 3 & \left(\alpha + 1\right)^2",
        "np.array([[1, 2], [3, 4]]).T",
        "2 * np.array([[1, 2], [3, 4]])",
        "[1 2; 3 4]'",
        "M^{-1} = [[1, 2], [3, 4]]",
        "α3 1\n1 1",
        "1 2\n3 …",
        "1.0 2.0\n3.0 4.0",
    ] {
        assert!(
            parse("0x13", &pasted(&format!("{text}\n"), "radix = 10")).is_err(),
            "{text}"
        );
    }
}
