//! The letters that a pattern in Rust's syntax names, what in it may surprise, and what its classes will cost.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Span};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};
use rustc_hash::FxHashSet;

use crate::base::error::Result;
use crate::base::message::message;
use crate::io::read::pattern_options::Syntax;
use crate::io::read::regex::expression::set_of;
use crate::io::read::regex::parse::findings::{Fault, Findings, Parsed};
use crate::io::read::regex::parse::sets::{self, ENTRIES_PER_UNICODE_CLASS, Shorthand};
use crate::io::read::regex::settings::syntax;

#[derive(Default)]
pub(super) struct Survey<'p> {
    /// Ranges, each with whether its case is ignored.
    named: FxHashSet<(char, char, bool)>,
    open: Option<&'p str>,
    notes: Vec<&'static str>,
}

impl Survey<'_> {
    pub fn record(self, remarks: bool, findings: &mut Findings) -> Result<()> {
        for (first, last, ignores_case) in self.named {
            let set = set_of([(first, last)]);
            if ignores_case { findings.name_in_both_cases(&set)? } else { findings.name(&set) }
        }
        self.open.into_iter().for_each(|construct| findings.mark_open(construct));
        for note in self.notes.into_iter().filter(|_| remarks) {
            findings.note(message![note, ", or use ", syntax(Syntax::Textbook)]);
        }
        Ok(())
    }
}

pub(super) fn survey<'p>(pattern: &'p str, tree: &Ast, findings: &mut Findings) -> Parsed<Survey<'p>> {
    let surveyor = Surveyor {
        pattern,
        findings,
        textbook: !pattern.contains(['|', '[', '\\', '?', '{']),
        classes: FxHashSet::default(),
        class_items: 0,
        ignore_case: vec![false],
        survey: Survey::default(),
    };
    ast::visit(tree, surveyor)
}

struct Surveyor<'p, 'f, 'l> {
    pattern: &'p str,
    findings: &'f mut Findings<'l>,
    /// Whether the pattern has no operator that textbooks lack.
    textbook: bool,
    classes: FxHashSet<(String, bool)>,
    /// The items so far of the class in brackets.
    class_items: usize,
    /// The flag `i` in each open group.
    ignore_case: Vec<bool>,
    survey: Survey<'p>,
}

impl<'p> Surveyor<'p, '_, '_> {
    fn text(&self, span: &Span) -> &'p str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn ignores_case(&self) -> bool {
        self.ignore_case.last() == Some(&true)
    }

    fn name(&mut self, first: char, last: char) {
        self.survey.named.insert((first, last, self.ignores_case()));
    }

    fn name_all(&mut self, set: &ClassUnicode) {
        set.iter().for_each(|range| self.name(range.start(), range.end()));
    }

    fn mark_open(&mut self, span: &Span) {
        self.survey.open = self.survey.open.or(Some(self.text(span)));
    }

    /// Names the members of the class that `positive` writes. A faulty class is left for the translation to report.
    fn name_class(&mut self, positive: String) {
        if self.classes.insert((positive.clone(), self.ignores_case())) {
            sets::called(&positive).iter().for_each(|set| self.name_all(set));
        }
    }

    fn perl(&mut self, class: &ast::ClassPerl) -> Result<()> {
        let kind = match class.kind {
            ast::ClassPerlKind::Digit => Shorthand::Digit,
            ast::ClassPerlKind::Space => Shorthand::Space,
            ast::ClassPerlKind::Word => Shorthand::Word,
        };
        self.mark_open(&class.span);
        self.name_all(kind.members(false));
        self.findings.spend(kind.entries(), "classes")
    }

    fn unicode(&mut self, class: &ast::ClassUnicode) -> Result<()> {
        if class.is_negated() {
            self.mark_open(&class.span);
        }
        self.name_class(format!("\\p{}", self.text(&class.span)[2..].replace("!=", "=")));
        self.findings.spend(ENTRIES_PER_UNICODE_CLASS, "classes")?;
        self.spend_on_folding(WIDE_CLASS)
    }

    fn spend_on_folding(&mut self, members: usize) -> Result<()> {
        self.findings.spend_on_folding(if self.ignores_case() { members } else { 0 })
    }

    fn set_flags(&mut self, flags: &ast::Flags) {
        if let (Some(state), Some(top)) = (flags.flag_state(Flag::CaseInsensitive), self.ignore_case.last_mut()) {
            *top = state;
        }
    }

    /// Whether this looks like the inside of a textbook's `(a+b)`.
    fn may_mean_union(&self, concat: &ast::Concat) -> bool {
        let is_plus = |item: &Ast| matches!(item, Ast::Repetition(r) if r.op.kind == ast::RepetitionKind::OneOrMore);
        self.textbook && self.ignore_case.len() > 1 && concat.asts.iter().rev().skip(1).any(is_plus)
    }

    fn literal(&mut self, literal: &ast::Literal) {
        if literal.kind == ast::LiteralKind::Verbatim && matches!(literal.c, 'ε' | 'λ' | '∅') {
            self.note("ε, λ and ∅ are letters in a regex; the empty word is written ()");
        }
        let (before, after) = self.pattern.split_at(literal.span.start.offset);
        if after.starts_with(" |") || after.starts_with(' ') && before.ends_with('|') {
            self.note("the space beside | is a letter; to have spaces ignored, start with (?x)");
        }
        if self.textbook && after.starts_with(" + ") {
            self.note(PLUS_IS_NO_UNION);
        }
        self.name(literal.c, literal.c);
    }

    fn note(&mut self, note: &'static str) {
        if !self.survey.notes.contains(&note) {
            self.survey.notes.push(note);
        }
    }
}

const PLUS_IS_NO_UNION: &str = "+ was read as \"one or more\"; union is written |";
/// About the members of `\w` or `\p{L}`, and of a negated class.
const WIDE_CLASS: usize = 150_000;
const NEGATED_CLASS: usize = char::MAX as usize;

impl<'p> ast::Visitor for Surveyor<'p, '_, '_> {
    type Output = Survey<'p>;
    type Err = Fault;

    fn finish(self) -> Parsed<Survey<'p>> {
        Ok(self.survey)
    }

    fn visit_pre(&mut self, node: &Ast) -> Parsed<()> {
        match node {
            Ast::Literal(literal) => self.literal(literal),
            Ast::Concat(concat) if self.may_mean_union(concat) => self.note(PLUS_IS_NO_UNION),
            Ast::Dot(span) => self.mark_open(span),
            Ast::ClassPerl(class) => self.perl(class)?,
            Ast::ClassUnicode(class) => self.unicode(class)?,
            Ast::ClassBracketed(class) => {
                self.class_items = 0;
                if class.negated {
                    self.mark_open(&class.span);
                }
            }
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => {
                self.findings.check_depth(self.ignore_case.len(), None, group.span.start.offset)?;
                self.ignore_case.push(self.ignores_case());
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            Ast::Assertion(assertion) => {
                use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    self.findings.spend(Shorthand::Word.entries(), "word boundaries")?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Parsed<()> {
        if matches!(node, Ast::Group(_)) {
            self.ignore_case.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Parsed<()> {
        // The translation sorts the class again after each item.
        self.class_items += 1;
        self.findings.spend(self.class_items / 8, "classes")?;
        let (mut members, mut negated) = (0, false);
        match item {
            ClassSetItem::Literal(literal) => self.name(literal.c, literal.c),
            ClassSetItem::Range(range) => {
                self.name(range.start.c, range.end.c);
                members = ClassUnicodeRange::new(range.start.c, range.end.c).len();
            }
            ClassSetItem::Ascii(class) => {
                self.name_class(format!("[{}]", self.text(&class.span).replace('^', "")));
                negated = class.negated;
            }
            ClassSetItem::Unicode(class) => {
                self.unicode(class)?;
                negated = class.is_negated();
            }
            ClassSetItem::Perl(class) => {
                self.perl(class)?;
                negated = class.negated;
                members = if class.kind == ast::ClassPerlKind::Word { WIDE_CLASS } else { 0 };
            }
            ClassSetItem::Bracketed(class) => negated = class.negated,
            _ => {}
        }
        if negated {
            self.mark_open(item.span());
        }
        Ok(self.spend_on_folding(if negated { NEGATED_CLASS } else { members })?)
    }
}
