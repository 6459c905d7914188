//! A layout as a LaTeX document that needs only TikZ and the default fonts.
//!
//! It is written to be edited: edges hang on their states and labels on their edges, so moving a state moves all.

mod tex;

use std::io::Write;

use itertools::Itertools;

use super::layout::{Edge, Form, Layout, Node, Point};
use super::text::plain;
use crate::base::error::{Error, Result};
pub use tex::can_print;

/// Points to a pixel of the layout: a column then holds a character of 10-point typewriter type.
const SCALE: f64 = 0.65;
const CENTIMETRES: f64 = SCALE * 2.54 / 72.27;
/// In points, as the preamble has it.
const STATE_SIZE: f64 = 23.4;
/// TeX has no length above 16,383 points, and PDF viewers no page above 14,400.
const LARGEST_PAGE: f64 = 14_000.0;

const PREAMBLE: &str = r"% Compile with pdflatex, or copy the \usetikzlibrary line and the tikzpicture into a paper.
\documentclass{article}
\usepackage{tikz}
\usetikzlibrary{automata, arrows.meta, shapes.misc}
% The typewriter font has these itself.
\DeclareTextSymbol{\textdollar}{OT1}{36} \DeclareTextSymbol{\textunderscore}{OT1}{95}
\DeclareTextSymbol{\textbraceleft}{OT1}{123} \DeclareTextSymbol{\textbraceright}{OT1}{125}
\DeclareTextSymbol{\textbackslash}{OT1}{92}
\begin{document}
\setbox0=\hbox{%
\begin{tikzpicture}[->, >={Stealth[length=6pt]}, semithick, auto, initial text=, initial distance=15pt,
    every node/.style={font=\fontsize{10}{11.7}\ttfamily\frenchspacing, align=center, inner sep=2.5pt},
    every state/.style={minimum size=23.4pt, inner sep=0pt}, every loop/.style={distance=17pt}]";

const ENDING: &str = r"\end{tikzpicture}}
% A page as large as the picture.
\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd0+20pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+20pt\relax
\hoffset=\dimexpr10pt-1in\relax \voffset=\hoffset
\shipout\box0
\end{document}";

pub fn write(layout: &Layout, out: &mut dyn Write) -> Result<()> {
    if layout.size.x.max(layout.size.y) * SCALE > LARGEST_PAGE {
        return Err(Error::limit("the picture is larger than TeX's largest page; write SVG or DOT instead"));
    }
    let picture = Picture { layout, handles: handles(&layout.nodes) };
    writeln!(out, "{PREAMBLE}")?;
    for (index, (node, handle)) in layout.nodes.iter().zip(&picture.handles).enumerate() {
        let (style, at) = (state_style(node, index == layout.initial), picture.point(node.shape.centre));
        writeln!(out, "  \\node[{style}] ({handle}) at {at} {{{}}};", tex::state_name(&node.name))?;
    }
    writeln!(out)?;
    for edge in &layout.edges {
        writeln!(out, "  {};", picture.path(edge))?;
    }
    writeln!(out, "\n  \\node at {} {{{}}};", picture.point(layout.caption_centre), tex::text(&layout.caption))?;
    Ok(writeln!(out, "{ENDING}")?)
}

/// What TikZ calls each state: its own name if all of them will do, or else `s` and its number.
fn handles(nodes: &[Node]) -> Vec<String> {
    let own = |node: &Node| {
        let name = plain(node.name.lines.iter().exactly_one().ok()?);
        let is_word = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        (is_word && name.starts_with(|c: char| c.is_ascii_alphabetic())).then_some(name)
    };
    let numbered = || nodes.iter().map(|node| format!("s{}", node.state.index())).collect();
    nodes.iter().map(own).collect::<Option<_>>().unwrap_or_else(numbered)
}

fn state_style(node: &Node, initial: bool) -> String {
    let height = 2.0 * node.shape.radius * SCALE;
    let mut style = String::from("state");
    if node.shape.flat > 0.0 {
        let width = height + 2.0 * node.shape.flat * SCALE;
        style += &format!(", rounded rectangle, minimum width={width:.0}pt, minimum height={height:.0}pt");
    } else if (height - STATE_SIZE).abs() > 0.5 {
        style += &format!(", minimum size={height:.0}pt");
    }
    style + if initial { ", initial" } else { "" } + if node.accepting { ", accepting" } else { "" }
}

struct Picture<'a> {
    layout: &'a Layout,
    handles: Vec<String>,
}

impl Picture<'_> {
    /// From the initial state, with y growing upwards.
    fn point(&self, point: Point) -> String {
        let offset = point - self.layout.nodes[self.layout.initial].shape.centre;
        format!("({}, {})", centimetres(offset.x), centimetres(-offset.y))
    }

    fn path(&self, edge: &Edge) -> String {
        let (source, target, label) = (&self.handles[edge.source], &self.handles[edge.target], tex::text(&edge.label));
        match edge.form {
            Form::Loop => format!(r"\path ({source}) edge[loop {}] node {{{label}}} ()", side(edge, edge.arrow.tip)),
            Form::Arc { degrees, swap } => {
                let bend = match degrees {
                    0 => String::new(),
                    _ => format!("[bend {}={}]", if degrees > 0 { "left" } else { "right" }, degrees.abs()),
                };
                format!(r"\path ({source}) edge{bend} node{} {{{label}}} ({target})", if swap { "[swap]" } else { "" })
            }
            Form::Routed { along } => format!(r"\draw {}", self.route(edge, along, &label)),
        }
    }

    fn route(&self, edge: &Edge, along: usize, label: &str) -> String {
        let curves = &edge.arrow.curves;
        let mut path = self.end(edge.source, curves[0].0[0]);
        for (index, curve) in curves.iter().enumerate() {
            let [start, first, second, mut end] = curve.0;
            let is_last = index + 1 == curves.len();
            if is_last {
                end = edge.arrow.tip;
            }
            if index == along {
                path += &format!("\n    -- node[{}] {{{label}}}", side(edge, start));
            } else if [first, second, end].iter().all(|point| (point.y - start.y).abs() < 0.05) {
                path += " --";
            } else {
                path += &format!("\n    .. controls {} and {} ..", polar(first - start), polar(second - end));
            }
            path += &format!(" {}", if is_last { self.end(edge.target, end) } else { self.point(end) });
        }
        path
    }

    /// The place on a state's border.
    fn end(&self, state: usize, at: Point) -> String {
        format!("({}.{})", self.handles[state], degrees(at - self.layout.nodes[state].shape.centre))
    }
}

fn side(edge: &Edge, of: Point) -> &'static str {
    if edge.label_centre.y < of.y { "above" } else { "below" }
}

fn centimetres(pixels: f64) -> f64 {
    // Adding zero takes the sign off a negative one.
    (pixels * CENTIMETRES * 100.0).round() / 100.0 + 0.0
}

fn degrees(offset: Point) -> i32 {
    ((-offset.y).atan2(offset.x).to_degrees().round() as i32).rem_euclid(360)
}

fn polar(offset: Point) -> String {
    format!("+({}:{})", degrees(offset), centimetres(offset.length()))
}
