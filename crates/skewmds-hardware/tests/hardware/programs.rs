use proptest::prelude::*;
use skewmds_hardware::program::Program;

proptest! {
    #![proptest_config(crate::seeded(2))]

    #[test]
    fn a_last_line_is_refused_at_its_place_or_keeps_the_gates_before_it(
        line in r"(y0|x1|t|XOR|Inputs:|1|[=+^(),\[ θ]){0,7}",
    ) {
        match Program::parse(&format!("y0 = x0 + x1\ny1 = x1\n{line}"), 2) {
            Ok(program) => prop_assert!(program.gates >= 1),
            Err(error) => prop_assert!(error.line().is_none_or(|line| line == 3), "{error}"),
        }
    }
}
