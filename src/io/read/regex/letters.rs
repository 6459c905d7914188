//! The letters that a pattern names, and what in it may surprise.

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Span};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use rustc_hash::FxHashSet;

use crate::base::error::{Error, Result};
use crate::base::limits::{Limits, MAX_TABLE};

/// Table entries to charge for a class such as `\w`, which the translation spells out over all of Unicode.
const ENTRIES_PER_UNICODE_CLASS: usize = 2000;

pub(super) struct Survey {
    pub letters: ClassUnicode,
    /// The first construct that would match more over a larger alphabet.
    pub open: Option<String>,
    pub notes: Vec<String>,
}

pub(super) fn survey(pattern: &str, tree: &Ast, limits: &Limits) -> Result<Survey> {
    let surveyor = Surveyor {
        pattern,
        limits,
        textbook: !pattern.contains(['|', '[', '\\', '?', '{']),
        ranges: Vec::new(),
        classes: FxHashSet::default(),
        class_count: 0,
        ignore_case: vec![false],
        open: None,
        notes: Vec::new(),
    };
    ast::visit(tree, surveyor)
}

struct Surveyor<'a> {
    pattern: &'a str,
    limits: &'a Limits,
    /// Whether the pattern has no operator that textbooks lack.
    textbook: bool,
    ranges: Vec<ClassUnicodeRange>,
    classes: FxHashSet<(String, bool)>,
    class_count: usize,
    /// The flag `i` in each open group.
    ignore_case: Vec<bool>,
    open: Option<String>,
    notes: Vec<String>,
}

impl Surveyor<'_> {
    fn text(&self, span: &Span) -> &str {
        &self.pattern[span.start.offset..span.end.offset]
    }

    fn ignores_case(&self) -> bool {
        self.ignore_case.last() == Some(&true)
    }

    fn name(&mut self, first: char, last: char) {
        let mut class = ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        if self.ignores_case() {
            class.case_fold_simple();
            // k folds to the Kelvin sign too, which nobody means to name.
            if last.is_ascii() {
                class.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7f')]));
            }
        }
        self.ranges.extend(class.iter());
    }

    fn mark_open(&mut self, span: &Span) {
        if self.open.is_none() {
            self.open = Some(format!("`{}`", self.text(span).escape_debug().to_string().replace("\\\\", "\\")));
        }
    }

    /// Names the members of the class that `positive` writes. A faulty class is left for the translation to report.
    fn name_class(&mut self, positive: String) -> Result<()> {
        self.class_count += 1;
        if self.class_count > (self.limits.table_entries / ENTRIES_PER_UNICODE_CLASS).max(100) {
            return Err(Error::past(MAX_TABLE, "the pattern has too many named classes"));
        }
        if !self.classes.insert((positive.clone(), self.ignores_case())) {
            return Ok(());
        }
        match regex_syntax::parse(&positive).map(|hir| hir.into_kind()) {
            Ok(HirKind::Class(Class::Unicode(class))) => class.iter().for_each(|r| self.name(r.start(), r.end())),
            Ok(HirKind::Literal(bytes)) => String::from_utf8_lossy(&bytes.0).chars().for_each(|c| self.name(c, c)),
            _ => {}
        }
        Ok(())
    }

    fn perl(&mut self, class: &ast::ClassPerl) -> Result<()> {
        self.mark_open(&class.span);
        self.name_class(match class.kind {
            ast::ClassPerlKind::Digit => "[[:digit:]]".to_owned(),
            ast::ClassPerlKind::Space => "[[:space:]]".to_owned(),
            ast::ClassPerlKind::Word => "[[:word:]]".to_owned(),
        })
    }

    fn unicode(&mut self, class: &ast::ClassUnicode) -> Result<()> {
        if class.is_negated() {
            self.mark_open(&class.span);
        }
        self.name_class(format!("\\p{}", self.text(&class.span)[2..].replace("!=", "=")))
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

    fn note(&mut self, note: &str) {
        if !self.notes.iter().any(|known| known == note) {
            self.notes.push(note.to_owned());
        }
    }
}

impl ast::Visitor for Surveyor<'_> {
    type Output = Survey;
    type Err = Error;

    fn finish(self) -> Result<Survey> {
        let letters = ClassUnicode::new(self.ranges);
        self.limits.check_letters(letters.iter().map(ClassUnicodeRange::len).sum())?;
        Ok(Survey { letters, open: self.open, notes: self.notes })
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<()> {
        match node {
            Ast::Literal(literal) => {
                if literal.kind == ast::LiteralKind::Verbatim && matches!(literal.c, 'ε' | 'λ' | '∅') {
                    self.note("ε, λ and ∅ are letters in a regex; the empty word is written ()");
                }
                let (before, after) = self.pattern.split_at(literal.span.start.offset);
                if after.starts_with(" |") || after.starts_with(' ') && before.ends_with('|') {
                    self.note("the space beside | is a letter; to have spaces ignored, start with (?x)");
                }
                self.name(literal.c, literal.c);
            }
            Ast::Concat(concat) if self.may_mean_union(concat) => {
                self.note("+ was read as \"one or more\"; union is written |");
            }
            Ast::Dot(span) => self.mark_open(span),
            Ast::ClassPerl(class) => self.perl(class)?,
            Ast::ClassUnicode(class) => self.unicode(class)?,
            Ast::ClassBracketed(class) if class.negated => self.mark_open(&class.span),
            Ast::Flags(set) => self.set_flags(&set.flags),
            Ast::Group(group) => {
                let depth = self.ignore_case.len();
                self.limits.check_nesting(depth).map_err(|error| error.at(self.pattern, group.span.start.offset))?;
                self.ignore_case.push(self.ignores_case());
                group.flags().into_iter().for_each(|flags| self.set_flags(flags));
            }
            Ast::Repetition(repetition)
                if repetition.op.kind == ast::RepetitionKind::OneOrMore
                    && matches!(*repetition.ast, Ast::Repetition(_)) =>
            {
                self.note(
                    "+ after a repetition was read as \"one or more\", not as possessive or as union, which is |",
                );
            }
            Ast::Assertion(assertion) => {
                use ast::AssertionKind::{EndLine, EndText, StartLine, StartText};
                if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                    return Err(
                        Error::input("word boundaries are not supported").at(self.pattern, assertion.span.start.offset)
                    );
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<()> {
        if matches!(node, Ast::Group(_)) {
            self.ignore_case.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<()> {
        match item {
            ClassSetItem::Literal(literal) => self.name(literal.c, literal.c),
            ClassSetItem::Range(range) => self.name(range.start.c, range.end.c),
            ClassSetItem::Ascii(class) => {
                if class.negated {
                    self.mark_open(&class.span);
                }
                self.name_class(format!("[{}]", self.text(&class.span).replace('^', "")))?;
            }
            ClassSetItem::Unicode(class) => self.unicode(class)?,
            ClassSetItem::Perl(class) => self.perl(class)?,
            ClassSetItem::Bracketed(class) if class.negated => self.mark_open(&class.span),
            _ => {}
        }
        Ok(())
    }
}
