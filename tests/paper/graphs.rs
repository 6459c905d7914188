//! The readers of graphs.

use dsamin::Limits;
use dsamin::formats::ReadOptions;
use dsamin::reduction::Graph;

fn parse(text: &str) -> Result<Graph, String> {
    Graph::parse(text, &Limits::default()).map_err(|error| error.to_string())
}

#[test]
fn every_way_of_saving_a_graph_gives_the_same_graph() {
    let expected = Graph::new(4, [(1, 2), (2, 3), (3, 3)]).unwrap();
    let texts = [
        "p td 4 3\n1 2\n2 3\n3 3\n",
        "\nc\nc a comment\n  P TW 4 4\r\n\r\n2\t1 \r\nc p td 9 9\r\n1 2\r\n3 2\r\n3 3",
        "p vc 4 3\r1 2\r2 3\r3 3\r",
        "c both directions, both counted\np edge 4 5\ne 1 2\ne 2 1\nE 2 3\ne 3 2\ne 3 3\n",
        "p col 4 3\nn 1 7\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 3\n",
    ];
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in texts.into_iter().chain([expected.to_string().as_str()]) {
        let marked = format!("\u{feff}{text}");
        for bytes in [text.into(), marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), marked.into_bytes()] {
            std::fs::write::<_, Vec<u8>>(&file, bytes).unwrap();
            assert_eq!(Graph::read_file(&file, &ReadOptions::default()).unwrap(), expected, "{text:?}");
        }
    }
}

#[test]
fn bad_graphs_get_their_place_and_cause() {
    let cases = [
        ("", "there is no `p` line"),
        ("1 2\np td 2 1\n", "line 1, column 1: expected `p td"),
        ("p td 2 1\np td 2 1\n", "line 2, column 1: a second `p` line"),
        ("p td 2 1\n1 3\n", "line 2, column 3: vertex 3 is out of range"),
        ("p td 2 1\n0 1\n", "line 2, column 1: vertex 0 is out of range"),
        ("p td 2 1\n1 -2\n", "line 2, column 3: expected a whole number"),
        ("p td 2 1\n1 2 5\n", "line 2, column 1: expected an edge"),
        ("p td 3 1\n1 2\n2 3\n", "line 1, column 8: the edge count differs: the header says 1 and 2 follow"),
        ("p edge 3 2\ne 1 2\n", "line 1, column 10: the edge count differs"),
        ("p edge 3 1\n1 2\n", "line 2, column 1: expected an edge, `e"),
        ("p cnf 2 1\n1 2 0\n", "line 1, column 1: this is a DIMACS formula"),
        ("p td 2\n", "line 1, column 1: expected `p td VERTICES EDGES`"),
        ("p td 99999999999 0\n", "line 1, column 1: the graph has more than"),
    ];
    for (text, start) in cases {
        let error = parse(text).unwrap_err();
        assert!(error.starts_with(start), "{text:?}: {error}");
    }
}
