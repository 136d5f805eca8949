use proptest::prelude::*;
use skewmds_hardware::rtl::Tie;

#[test]
fn the_digits_give_the_width() {
    for (text, shown) in [
        ("a=0b1", "a=1"),
        ("a=1_0", "a=10"),
        ("a=0b001", "a=0b001"),
        ("a=0x0F", "a=0b00001111"),
    ] {
        assert_eq!(text.parse::<Tie>().unwrap().to_string(), shown);
    }
    for text in ["a", "a=", "a=0b", "a=0b2", "a=0xg", "a=1θ"] {
        assert!(text.parse::<Tie>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(crate::seeded(2))]

    #[test]
    fn any_text_is_refused_or_survives_a_round_trip(text in "[aθ]{0,2}=?(0b|0x)?[01fθ=]{0,3}") {
        if let Ok(tie) = text.parse::<Tie>() {
            prop_assert_eq!(tie.to_string().parse(), Ok(tie));
        }
    }
}
