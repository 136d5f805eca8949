use skewmds_reference::Field;
use skewmds_spec::{Layout, Order};

use crate::refused;

#[test]
fn element_0_stands_at_the_named_end() {
    let field = Field::new(0xb).unwrap();
    assert_eq!(
        Layout::new(&field, 3, Order::MsbFirst).format(&[0b100, 0b000, 0b011]),
        "103"
    );
    assert_eq!(
        Layout::new(&field, 3, Order::LsbFirst).format(&[0b100, 0b000, 0b011]),
        "0c4"
    );
}

#[test]
fn a_word_of_another_width_is_never_padded_or_cut() {
    let layout = Layout::new(&Field::new(0xb).unwrap(), 3, Order::MsbFirst);
    assert_eq!(layout.parse("0X1FF"), Ok(vec![7, 7, 7]));
    refused(layout.parse("ff"), &["2 hex digits", "exactly 3"]);
    refused(layout.parse("00ff"), &["4 hex digits"]);
    refused(layout.parse("200"), &["more than 9 bits"]);
    refused(layout.parse("1x0"), &["no hex digit"]);
    refused(layout.parse("+10"), &["no hex digit"]);
}
