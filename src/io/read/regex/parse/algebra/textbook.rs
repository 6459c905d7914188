//! The tokens of textbooks and of their LaTeX source.

use super::grammar::{self, Token};
use crate::io::read::regex::expression::{Count, Id};
use crate::io::read::regex::parse::cursor::{Cursor, times};
use crate::io::read::regex::parse::findings::{Fault, Findings, Parsed};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

const LATEX: [(&str, char); 17] = [
    ("cup", '∪'),
    ("mid", '∪'),
    ("cap", '∩'),
    ("cdot", '·'),
    ("circ", '·'),
    ("ast", '*'),
    ("star", '*'),
    ("neg", '¬'),
    ("Sigma", 'Σ'),
    ("epsilon", 'ε'),
    ("varepsilon", 'ε'),
    ("lambda", 'ε'),
    ("Lambda", 'ε'),
    ("emptyset", '∅'),
    ("varnothing", '∅'),
    ("left", ' '),
    ("right", ' '),
];

pub fn parse(pattern: &str, findings: &mut Findings) -> Parsed<Id> {
    let mut lexer = Lexer { at: Cursor::new(pattern), closers: Vec::new(), has_digits: false, long_power: false };
    let mut tokens = Vec::new();
    while lexer.at.peek().is_some() {
        let start = lexer.at.offset;
        tokens.extend(lexer.token(findings)?.map(|token| (start, token)));
    }
    if lexer.has_digits && lexer.long_power {
        findings.note("all the digits after ^ were read as the power; to end it earlier, write 0^{2}1 or 0^2 1");
    }
    let missing = "an operand is missing; + is union here, \"one or more\" is ^+, and the empty word is ε or ()";
    grammar::parse(tokens, missing.into(), findings)
}

struct Lexer<'p> {
    at: Cursor<'p>,
    /// What closes each open bracket.
    closers: Vec<char>,
    /// Whether digits are letters, and whether a power without braces has several.
    has_digits: bool,
    long_power: bool,
}

impl Lexer<'_> {
    /// The next token, or `None` for a space.
    fn token(&mut self, findings: &mut Findings) -> Parsed<Option<Token>> {
        let start = self.at.offset;
        let superscript = |sign: char| SUPERSCRIPTS.iter().position(|&digit| digit == sign);
        let raised = self.at.take_while(|sign| superscript(sign).is_some());
        if !raised.is_empty() {
            let digits: String = raised.chars().filter_map(superscript).map(|digit| digit.to_string()).collect();
            return Ok(Some(Token::Repeat(Count::exactly(times(&digits, start)?))));
        }
        let sign = match self.at.take() {
            Some('\\') => match self.command(start)? {
                Some(sign) => sign,
                None => {
                    let letter = self.at.take().ok_or_else(|| Fault::at(start, "the pattern ends in a backslash"))?;
                    return Ok(Some(Token::Atom(findings.letter(letter))));
                }
            },
            sign => sign.unwrap_or(' '),
        };
        Ok(Some(match sign {
            _ if sign.is_whitespace() => return Ok(None),
            '+' | '|' | '∪' | '∨' | '∣' => Token::Union,
            ',' if self.closers.last() == Some(&'}') => Token::Union,
            '∩' | '&' | '∧' => Token::Intersection,
            '¬' | '~' => {
                findings.mark_open(self.at.since(start));
                Token::Complement
            }
            '·' | '⋅' | '∘' | '◦' | '•' => Token::Then,
            '.' => {
                findings.note(". was read as concatenation; any letter is Σ, and the full stop is \\.");
                Token::Then
            }
            '*' | '∗' | '⋆' => Token::Repeat(Count::ANY),
            '⁺' => Token::Repeat(Count::SOME),
            '?' => Token::Repeat(Count::OPTIONAL),
            '^' => Token::Repeat(self.power(start)?),
            '(' => self.open(')'),
            '[' => self.open(']'),
            '{' => self.open('}'),
            ')' | ']' | '}' => {
                self.closers.pop();
                Token::Close(sign)
            }
            'ε' | 'ϵ' | 'ɛ' | 'λ' | 'Λ' => Token::Atom(findings.expressions.empty_word()),
            '∅' | 'Ø' | '⌀' => Token::Atom(findings.expressions.choice([])),
            'Σ' | '∑' => {
                findings.mark_open("Σ");
                Token::Atom(findings.expressions.any_letter())
            }
            _ => {
                self.has_digits |= sign.is_ascii_digit();
                if sign == ',' {
                    findings.note("a comma outside {…} was read as a letter; union is written + or ∪");
                }
                Token::Atom(findings.letter(sign))
            }
        }))
    }

    fn open(&mut self, closer: char) -> Token {
        self.closers.push(closer);
        Token::Open(closer)
    }

    /// The sign for the LaTeX command that comes next, or `None` if the backslash only quotes a character.
    fn command(&mut self, start: usize) -> Parsed<Option<char>> {
        if self.at.rest().starts_with(['{', '}']) {
            return Ok(self.at.take());
        }
        let name = self.at.take_while(|c| c.is_ascii_alphabetic());
        let known = LATEX.iter().find(|(known, _)| *known == name).map(|&(_, sign)| sign);
        if known.is_none() && !name.is_empty() {
            return Err(Fault::at(start, format!("\\{name} means nothing in a textbook's notation")));
        }
        Ok(known)
    }

    /// What follows the `^` at `start`.
    fn power(&mut self, start: usize) -> Parsed<Count> {
        self.at.take_while(char::is_whitespace);
        if let Some(count) = self.at.count()? {
            return Ok(count);
        }
        let closer = [("{", "}"), ("(", ")")].into_iter().find(|(opener, _)| self.at.eat(opener)).map(|pair| pair.1);
        let digits = self.at.digits(10, usize::MAX);
        self.long_power |= digits.len() > 1 && closer.is_none();
        let count = if !digits.is_empty() {
            Some(Count::exactly(times(digits, start)?))
        } else if ["*", "∗", "\\ast", "\\star"].iter().any(|star| self.at.eat(star)) {
            Some(Count::ANY)
        } else {
            self.at.eat("+").then_some(Count::SOME)
        };
        let count = count.filter(|_| closer.is_none_or(|closer| self.at.eat(closer)));
        count.ok_or_else(|| Fault::at(start, "a number, * or + should follow ^; a power such as ^n is not supported"))
    }
}
