//! What the HTML page says before any script runs. `browser.py` drives it.

use dsamin::output::{DrawOptions, OutputFormat, write};
use dsamin::{Alphabet, ErrorKind};

use crate::samples::{self, drawn, drawn_with, dsa};

#[test]
fn it_calls_a_dsa_minimal_only_when_the_bound_meets_its_size() {
    let says = |change: fn(&mut DrawOptions), expected: &str| {
        let page = drawn_with(&samples::paper(), OutputFormat::Html, change);
        let line = page.lines().find(|line| line.contains(r#"id="minimality""#)).unwrap();
        assert!(line.contains(expected), "{line}");
    };
    says(|_| (), "<dt>Not proved minimal");
    says(|options| options.lower_bound = Some(211), "<dt>Proved minimal");
    says(|options| options.lower_bound = Some(210), "<dt>Not proved minimal</dt><dd>the minimum is 210 to 211");
    says(|options| options.lower_bound = Some(212), "<dt>Not proved minimal");
    says(|options| (options.lower_bound, options.lower_bound_on_trust) = (Some(211), true), "taken on trust");
    says(|options| options.lower_bound_on_states = Some(4), "<dt>Proved to have the fewest states");
    says(|options| options.lower_bound_on_states = Some(3), "the fewest states are 3 to 4");
}

#[test]
fn users_text_opens_and_closes_no_element() {
    let count = |page: &str| ["<script", "</script", "<!--", "</title", "<b>"].map(|tag| page.matches(tag).count());
    let text = "</script></title><!--<script><b>";
    let named = |name: &str| dsa(Alphabet::new([name]).unwrap(), 1, [(0, vec![0], 0)]).with_names(vec![name.into()]);
    let page =
        drawn_with(&named(text).unwrap().into(), OutputFormat::Html, |options| options.title = Some(text.into()));
    assert_eq!(count(&page), count(&drawn(&named("a").unwrap().into(), OutputFormat::Html)));
}

#[test]
fn too_much_for_a_picture_is_still_a_page_and_too_much_for_a_page_is_refused() {
    let page = drawn(&samples::ring(1000, 3000), OutputFormat::Html);
    assert!(page.ends_with("</html>\n") && !page.contains("<svg"));
    let huge = dsa(Alphabet::new(["a"]).unwrap(), 2, [(0, vec![0; 1_000_000], 1)]).into();
    let mut written = Vec::new();
    assert_eq!(write(&huge, OutputFormat::Html, &mut written).unwrap_err().kind(), ErrorKind::Limit);
    assert!(written.is_empty());
}
