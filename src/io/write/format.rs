//! The formats that can be written.

use std::path::Path;

crate::base::choices::named_choices! {
    /// A format that an automaton can be written in.
    OutputFormat {
        /// This crate's plain text.
        Text = "text" | "txt",
        /// This crate's JSON.
        Json = "json",
        /// AT&T text, for DFAs.
        Att = "att",
        /// JFLAP 7, for DFAs.
        Jflap = "jflap" | "jff",
        /// Mata, for DFAs.
        Mata = "mata",
        /// A drawing for Graphviz.
        Dot = "dot" | "gv",
        /// A drawing in SVG.
        Svg = "svg",
        /// A drawing for LaTeX.
        Tikz = "tikz" | "tex",
        /// A table with commas, for DFAs.
        Csv = "csv",
        /// A table with tabs, for DFAs.
        Tsv = "tsv",
        /// AT&T text in which a space stands as it is, for DFAs.
        Foma = "foma",
        /// DOT with one edge for each letter, as AALpy and LearnLib read it, for DFAs.
        Aalpy = "aalpy",
        /// Mata with numbers for letters, for DFAs.
        MataNumbers = "mata-numbers",
        /// One page that runs the automaton in a browser.
        Html = "html" | "htm",
    }
}

impl OutputFormat {
    /// The format that a file's extension stands for.
    pub fn from_extension(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?.to_str()?.to_ascii_lowercase();
        if matches!(&*extension, "dfa" | "dsa") { Some(Self::Text) } else { extension.parse().ok() }
    }
}
