//! Text as one would type it in LaTeX, for a typewriter font.

use itertools::Itertools;

use crate::io::draw::text::{Glyph, Text, plain};

/// An accent's command, the letters that carry it, and those letters without it.
const ACCENTS: [(&str, &str, &str); 7] = [
    ("'", "áéóúýćńśźÁÉÍÓÚÝĆŃŚŹ", "aeouycnszAEIOUYCNSZ"),
    ("`", "àèòùÀÈÌÒÙ", "aeouAEIOU"),
    ("^", "âêôûÂÊÎÔÛ", "aeouAEIOU"),
    ("\"", "äëöüÿÄËÏÖÜ", "aeouyAEIOU"),
    ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşÇŞ", "csCS"),
    ("v", "čěňřšžČĚŇŘŠŽ", "cenrszCENRSZ"),
];

/// Characters, each followed by its command in text mode.
const TEXT_COMMANDS: &str = r#"ß\ss æ\ae Æ\AE œ\oe Œ\OE ø\o Ø\O å\aa Å\AA í\'\i ì\`\i î\^\i ï\"\i"#;

/// Characters, each followed by its command in math mode.
const MATH_COMMANDS: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa
    λ\lambda μ\mu ν\nu ξ\xi π\pi ρ\rho σ\sigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta
    Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega ·\cdot ∖\setminus …\ldots ⊥\bot ⊤\top ∅\emptyset ¬\neg ∧\wedge
    ∨\vee →\to ←\gets ×\times ≤\leq ≥\geq";

/// Whether the default fonts have a glyph for a character beyond ASCII.
pub fn can_print(c: char) -> bool {
    command(c).is_some()
}

fn command(c: char) -> Option<String> {
    let find = |table: &'static str| table.split_whitespace().find_map(|entry| entry.strip_prefix(c));
    let accented = ACCENTS.iter().find_map(|(accent, letters, bases)| {
        let (_, base) = letters.chars().zip(bases.chars()).find(|&(letter, _)| letter == c)?;
        Some(format!("\\{accent}{{{base}}}"))
    });
    accented
        .or_else(|| find(TEXT_COMMANDS).map(|command| format!("{{{command}}}")))
        .or_else(|| find(MATH_COMMANDS).map(|command| format!("${command}$")))
}

/// A name such as `q12` is set as papers set it.
pub fn state_name(name: &Text) -> String {
    let whole: String = name.lines.iter().map(|line| plain(line)).collect();
    match whole.split_at_checked(1) {
        Some((head, digits))
            if name.lines.len() == 1
                && head.chars().all(|c| c.is_ascii_lowercase())
                && digits.chars().all(|c| c.is_ascii_digit()) =>
        {
            if digits.is_empty() {
                format!("${head}$")
            } else {
                format!("${head}_{{{digits}}}$")
            }
        }
        _ => text(name),
    }
}

pub fn text(text: &Text) -> String {
    // A bracket or a star would be taken as part of the line break before it.
    let guarded = |line: String| if line.starts_with(['[', '*']) { format!("{{}}{line}") } else { line };
    text.lines.iter().map(|glyphs| guarded(line(glyphs))).join(r"\\")
}

fn line(glyphs: &[Glyph]) -> String {
    let (mut line, mut before, mut in_math) = (String::new(), ' ', false);
    for (index, &Glyph { character: c, is_notation }) in glyphs.iter().enumerate() {
        let spelt = match c {
            ' ' if before == ' ' || index + 1 == glyphs.len() => r"\ ".to_owned(),
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
            '\\' => r"\textbackslash{}".to_owned(),
            '^' => r"\textasciicircum{}".to_owned(),
            '~' => r"\textasciitilde{}".to_owned(),
            // Some languages of babel make it a command.
            '"' => r#"\string""#.to_owned(),
            '–' if is_notation => r"\textrm{--}".to_owned(),
            // Fonts join these into dashes, quotation marks and inverted signs.
            '-' | '<' | '>' | ',' | '\'' | '`' if before == c => format!("{{}}{c}"),
            '`' if "!?".contains(before) => "{}`".to_owned(),
            _ if c.is_ascii() => c.to_string(),
            _ => command(c).unwrap_or_default(),
        };
        match spelt.strip_prefix('$') {
            Some(formula) if in_math => line.replace_range(line.len() - 1.., formula),
            _ => line += &spelt,
        }
        (before, in_math) = (c, spelt.starts_with('$'));
    }
    line
}
