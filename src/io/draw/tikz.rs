//! A layout as a LaTeX document that needs only TikZ and the default fonts.

use std::io::Write;

use itertools::Itertools;

use super::layout::{Arrow, Layout, Node, Point};
use super::text::{Text, plain, stretches};
use crate::base::error::{Error, Result};

/// Points to a pixel of the layout: a column then holds a character of 10-point typewriter type.
const SCALE: f64 = 0.65;
/// TeX has no length above 16,383 points, and PDF viewers no page above 14,400.
const LARGEST_PAGE: f64 = 14_000.0;

const PREAMBLE: &str = r"% Compile with pdflatex, or copy the \usetikzlibrary line and the tikzpicture into a paper.
\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta, shapes.misc}
\begin{document}
\setbox0=\hbox{%
\begin{tikzpicture}[x=0.65pt, y=-0.65pt, semithick, >={Stealth[length=6pt]}, initial text=, initial distance=18pt,
    every node/.style={font=\fontsize{10}{11.7}\selectfont\ttfamily, align=center, inner sep=0pt},
    every state/.style={minimum size=26pt}]";

const ENDING: &str = r"\end{tikzpicture}}
% A page as large as the picture.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+20pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+20pt\relax
\hoffset=\dimexpr10pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}";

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

pub fn write(layout: &Layout, out: &mut dyn Write) -> Result<()> {
    if layout.size.x.max(layout.size.y) * SCALE > LARGEST_PAGE {
        return Err(Error::limit("the picture is larger than TeX's largest page; write SVG or DOT instead"));
    }
    writeln!(out, "{PREAMBLE}")?;
    for (index, node) in layout.nodes.iter().enumerate() {
        let style = state_style(node, index == layout.initial);
        writeln!(out, "  \\node[{style}] (s{index}) at {} {{{}}};", point(node.shape.centre), state_name(&node.name))?;
    }
    for edge in &layout.edges {
        let border = |state: usize, at: Point| {
            let offset = at - layout.nodes[state].shape.centre;
            format!("(s{state}.{})", ((-offset.y).atan2(offset.x).to_degrees().round() as i32).rem_euclid(360))
        };
        let Arrow { curves, tip } = &edge.arrow;
        write!(out, "  \\draw[->] {}", border(edge.source, curves[0].0[0]))?;
        for curve in curves {
            let [start, first, second, end] = curve.0;
            if [first, second, end].iter().all(|p| (p.y - start.y).abs() < 0.05) {
                write!(out, " -- {}", point(end))?;
            } else {
                write!(out, "\n    .. controls {} and {} .. {}", point(first), point(second), point(end))?;
            }
        }
        writeln!(out, " -- {};", border(edge.target, *tip))?;
        writeln!(out, "  \\node at {} {{{}}};", point(edge.label_centre), text(&edge.label))?;
    }
    writeln!(out, "  \\node at {} {{{}}};", point(layout.caption_centre), text(&layout.caption))?;
    Ok(writeln!(out, "{ENDING}")?)
}

fn state_style(node: &Node, initial: bool) -> String {
    let height = 2.0 * node.shape.radius * SCALE;
    let mut style = String::from("state");
    if node.shape.flat > 0.0 {
        let width = height + 2.0 * node.shape.flat * SCALE;
        style += &format!(", rounded rectangle, minimum width={width:.1}pt, minimum height={height:.1}pt");
    } else if (height - 26.0).abs() > 0.05 {
        style += &format!(", minimum size={height:.1}pt");
    }
    style + if initial { ", initial" } else { "" } + if node.accepting { ", accepting" } else { "" }
}

fn point(p: Point) -> String {
    format!("({:.1},{:.1})", p.x, p.y)
}

/// A name such as `q12` is set as papers set it.
fn state_name(name: &Text) -> String {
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

fn text(text: &Text) -> String {
    let line =
        |line| stretches(line).map(|(ours, stretch)| stretch.chars().map(|c| character(c, ours)).join("")).join("");
    // Two formulas in a row would open a display.
    text.lines.iter().map(|glyphs| line(glyphs).replace("$$", "${}$")).join("\\\\")
}

fn character(c: char, is_notation: bool) -> String {
    match c {
        ' ' => "\\ ".to_owned(),
        '{' | '}' if is_notation => format!("$\\{c}$"),
        '(' | ')' | '=' | ',' if is_notation => format!("${c}$"),
        '–' if is_notation => "\\textrm{--}".to_owned(),
        _ if c.is_ascii_alphanumeric() => c.to_string(),
        // By number, so that no category code, ligature or language shorthand can change it.
        _ if c.is_ascii() => format!("{{\\char{}}}", u32::from(c)),
        _ => command(c).unwrap_or_default(),
    }
}
