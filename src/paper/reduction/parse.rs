//! Graphs in the formats of PACE (`p td`) and DIMACS (`p edge`).

use std::path::Path;

use super::graph::{Graph, check_vertex};
use crate::base::error::{Error, Result};
use crate::base::limits::Limits;
use crate::io::read::{ReadOptions, load_text};

struct Header<'a> {
    dimacs: bool,
    vertices: usize,
    edges: usize,
    /// Where the number of edges stands.
    place: &'a str,
}

struct Reader<'a> {
    text: &'a str,
    header: Option<Header<'a>>,
    edges: Vec<(usize, usize)>,
    weighted: bool,
}

impl Graph {
    /// [Parses](Self::parse) a file in any text encoding, or standard input if the path is `-`.
    /// Errors name the file.
    pub fn read_file(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Self> {
        let path = path.as_ref();
        let name = if path == Path::new("-") { Path::new("standard input") } else { path };
        Self::parse(&load_text(path, options)?, &options.limits).map_err(|error| error.in_file(name.display()))
    }

    /// Reads a graph in PACE's `.gr` format or DIMACS's edge format, told apart by the `p` line.
    ///
    /// ```
    /// use dsamin::{Limits, reduction::Graph};
    /// let graph = Graph::parse("p edge 3 3\ne 1 2\ne 2 1\ne 3 2\n", &Limits::default())?;
    /// assert_eq!(graph.edges(), [(1, 2), (2, 3)]);
    /// # Ok::<(), dsamin::Error>(())
    /// ```
    pub fn parse(text: &str, limits: &Limits) -> Result<Self> {
        let text = text.trim_start_matches('\u{feff}');
        let mut reader = Reader { text, header: None, edges: Vec::new(), weighted: false };
        for (number, line) in text.split(['\n', '\r']).enumerate() {
            // The clock is slower than a line is.
            if number.is_multiple_of(256) {
                limits.check_time()?;
            }
            // One word more than any line may have, so that a surplus is seen.
            let words: Vec<&str> = line.split_whitespace().take(5).collect();
            if let Some(&first) = words.first() {
                reader.line(&words, limits).map_err(|error| reader.place(error, first))?;
            }
        }
        reader.finish()
    }
}

impl<'a> Reader<'a> {
    fn line(&mut self, words: &[&'a str], limits: &Limits) -> Result<()> {
        let kind = words[0].to_ascii_lowercase();
        match (kind.as_str(), &self.header) {
            (comment, _) if comment.starts_with('c') => {}
            ("p", None) => self.header = Some(self.header(words, limits)?),
            ("p", Some(_)) => return Err(Error::input("a second `p` line")),
            (_, None) => return Err(Error::input("expected `p td VERTICES EDGES` or `p edge VERTICES EDGES` first")),
            ("n", Some(Header { dimacs: true, .. })) => self.weighted = true,
            // The geometry and the parameters of the generator.
            ("d" | "v" | "x", Some(Header { dimacs: true, .. })) => {}
            (_, Some(header)) => {
                let (u, v) = match (header.dimacs, words) {
                    (true, &[_, u, v]) if kind == "e" => (u, v),
                    (true, _) => return Err(Error::input("expected an edge, `e VERTEX VERTEX`")),
                    (false, &[u, v]) => (u, v),
                    (false, _) => return Err(Error::input("expected an edge, `VERTEX VERTEX`")),
                };
                Graph::check_size(header.vertices, self.edges.len() + 1, limits)?;
                self.edges.push((self.vertex(u, header)?, self.vertex(v, header)?));
            }
        }
        Ok(())
    }

    fn header(&self, words: &[&'a str], limits: &Limits) -> Result<Header<'a>> {
        let descriptor = words.get(1).map_or(String::new(), |word| word.to_ascii_lowercase());
        let dimacs = match descriptor.as_str() {
            "td" | "tw" | "vc" => false,
            "edge" | "edges" | "col" => true,
            "cnf" | "wcnf" => return Err(Error::input("this is a DIMACS formula, not a graph")),
            _ => return Err(Error::input("expected `td`, `tw`, `vc`, `edge` or `col` after `p`")),
        };
        let &[_, _, vertices, place] = words else {
            return Err(Error::input(format!("expected `p {descriptor} VERTICES EDGES`")));
        };
        let (vertices, edges) = (self.number(vertices)?, self.number(place)?);
        Graph::check_size(vertices, edges, limits)?;
        Ok(Header { dimacs, vertices, edges, place })
    }

    fn vertex(&self, word: &str, header: &Header) -> Result<usize> {
        let vertex = self.number(word)?;
        check_vertex(vertex, header.vertices).map_err(|error| self.place(error, word))?;
        Ok(vertex)
    }

    fn number(&self, word: &str) -> Result<usize> {
        word.parse().map_err(|_| self.place(Error::input("expected a whole number from 0 to 2^64 − 1"), word))
    }

    /// `word` must be a slice of the text.
    fn place(&self, error: Error, word: &str) -> Error {
        error.at(self.text, word.as_ptr() as usize - self.text.as_ptr() as usize)
    }

    fn finish(&self) -> Result<Graph> {
        let header = self.header.as_ref().ok_or_else(|| Error::input("there is no `p` line, so this is no graph"))?;
        let (graph, lines) = (Graph::new(header.vertices, self.edges.iter().copied())?, self.edges.len());
        // DIMACS files that list both directions of an edge count either both or one.
        if header.edges != lines && !(header.dimacs && header.edges == graph.edges().len()) {
            let cause = format!("the edge count differs: the header says {} and {lines} follow", header.edges);
            return Err(self.place(Error::input(cause), header.place));
        }
        if self.weighted {
            log::warn!("the weights of vertices (`n` lines) are ignored: every vertex counts 1");
        }
        Ok(graph)
    }
}
