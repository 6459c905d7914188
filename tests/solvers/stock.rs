//! The exports and `--external` with real solvers.

use std::process::Command;

use dsamin::Encoding;
use dsamin::export::{Extent, FormulaFormat};

use crate::program::Folder;
use crate::samples::{Sample, assert_external_minima, paper, sampled};

/// PySAT's `rc2.py`, which need not be on the `PATH` for this.
const RC2: &str = "python3 -m pysat.examples.rc2 -vv";

fn solver(command: &str, format: FormulaFormat) -> impl Fn(&[u8]) -> String {
    move |formula| {
        let (folder, words) = (Folder::new(), shell_words::split(command).unwrap());
        let name = format!("formula.{format}");
        folder.write(&name, formula);
        let output = Command::new(&words[0]).args(&words[1..]).arg(folder.path(&name)).output().expect(command);
        assert!(matches!(output.status.code(), Some(0 | 10 | 20 | 30)), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    }
}

/// The direct encoding is for the small ones only.
fn cases(count: usize) -> impl Iterator<Item = (Sample, Encoding)> {
    [(Encoding::Lazy, 60), (Encoding::Direct, 13)].into_iter().flat_map(move |(encoding, most)| {
        paper(most).into_iter().chain(sampled(count, most)).map(move |sample| (sample, encoding))
    })
}

fn assert_optima(command: &str, format: FormulaFormat) {
    for (sample, encoding) in cases(10) {
        let optimum = |extent| sample.solve(&sample.export(encoding, format, None, extent), solver(command, format));
        let minimum = Some(sample.minimum);
        assert_eq!(optimum(Extent::Closed), (minimum, minimum), "{encoding} {:?}", sample.language);
        if encoding == Encoding::Lazy {
            assert_eq!(optimum(Extent::Open).1, minimum, "{:?}", sample.language);
            assert!(optimum(Extent::Depth(1)).1.unwrap() <= sample.minimum, "{:?}", sample.language);
        }
    }
}

#[test]
#[ignore = "needs cadical"]
fn cadical_solves_dimacs() {
    let format = FormulaFormat::Dimacs;
    cases(20)
        .for_each(|(sample, encoding)| sample.assert_threshold(encoding, format, solver("cadical --strict", format)));
}

#[test]
#[ignore = "needs python-sat"]
fn rc2_solves_wcnf() {
    let format = FormulaFormat::Wcnf;
    assert_optima(RC2, format);
    for (sample, &encoding) in sampled(4, 12).iter().zip(Encoding::ALL.iter().cycle()) {
        sample.assert_threshold(encoding, format, solver(&format!("{RC2} --vnew"), format));
    }
}

#[test]
#[ignore = "needs clasp"]
fn clasp_solves_opb() {
    let (clasp, format) = ("clasp", FormulaFormat::ShortOpb);
    assert_optima(clasp, format);
    cases(10).for_each(|(sample, encoding)| sample.assert_threshold(encoding, format, solver(clasp, format)));
}

#[test]
#[ignore = "needs python-sat"]
fn rc2_does_the_search() {
    assert_external_minima(RC2, paper(200).into_iter().chain(sampled(10, 100)));
}
