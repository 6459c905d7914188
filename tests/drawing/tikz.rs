//! TikZ reads as if it were written by hand.

use dsamin::Alphabet;
use dsamin::output::OutputFormat;

use crate::samples::{self, drawn, dsa};

#[test]
fn states_go_by_their_names_and_labels_hang_on_their_edges() {
    let alphabet = Alphabet::new(["log_in", "50%"]).unwrap();
    let named = dsa(alphabet, 2, [(0, vec![0], 1), (1, vec![1], 1)]).with_names(vec!["idle".into(), "at_work".into()]);
    let tikz = drawn(&named.unwrap().into(), OutputFormat::Tikz);
    for line in
        [r"\path (idle) edge node {'log\_in'} (at_work);", r"\path (at_work) edge[loop above] node {'50\%'} ();"]
    {
        assert!(tikz.contains(line), "{tikz}");
    }
    assert!(tikz.contains(r"(idle) at (0, 0) {idle};") && tikz.contains(r"{at\_work};"), "{tikz}");
}

#[test]
fn no_character_is_given_by_its_number() {
    let tikz = drawn(&samples::awkward(), OutputFormat::Tikz);
    assert!(tikz.contains(r"\textbackslash{}") && !tikz.contains(r"\char"));
}
