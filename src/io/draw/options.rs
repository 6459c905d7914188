//! What a drawing leaves out, and what the page says beside it.

/// How to draw an automaton. The formats that hold data ignore it.
///
/// ```
/// use dsamin::output::{DrawOptions, OutputFormat, write_with};
/// let automaton = dsamin::formats::read_regex("ab|ba", &Default::default())?.automaton;
/// let minimum = dsamin::minimize(&*automaton.to_dfa(&Default::default())?, &Default::default())?;
/// let mut options = DrawOptions::default();
/// options.hide_dead = true;
/// options.lower_bound = Some(minimum.lower_bound);
/// let mut picture = Vec::new();
/// write_with(&minimum.dsa.into(), OutputFormat::Svg, &options, &mut picture)?;
/// # Ok::<(), dsamin::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct DrawOptions {
    /// Leaves out the states from which no word is accepted and the edges into them, and says so in the caption.
    pub hide_dead: bool,
    /// The page's heading, such as the regex or the name of the file.
    pub title: Option<String>,
    /// No DSA for the language is smaller. The page calls a DSA minimal only if it has this size.
    pub lower_bound: Option<u64>,
    /// No DSA for the language has fewer states.
    pub lower_bound_on_states: Option<usize>,
    /// Whether the bound is an outside solver's word.
    pub lower_bound_on_trust: bool,
    /// The states and the size of the canonical DFA. If not given, the page works them out unless that DFA is huge.
    pub canonical: Option<(usize, u64)>,
}
