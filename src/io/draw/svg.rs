//! A layout as SVG. It brings its own background, so that it is legible on any page.

use std::io::Write;

use itertools::Itertools;

use super::layout::{ARROW_LENGTH, Arrow, Layout, Point};
use super::text::{FONT_SIZE, LINE_HEIGHT, Text, stretches};
use crate::base::error::Result;

const PAPER: &str = "#ffffff";
const INK: &str = "#1f2328";
const LINES: &str = "#4b5563";
const NOTATION: &str = "#0b5cad";
const STATE: &str = "#f1f5f9";
const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, 'Liberation Mono', monospace";
/// From an accepting state's outer border to its inner one.
const RING: f64 = 3.5;

pub fn write(layout: &Layout, out: &mut dyn Write) -> Result<()> {
    let (width, height) = (layout.size.x.ceil(), layout.size.y.ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="{FONTS}" font-size="{FONT_SIZE}" text-anchor="middle" fill="{INK}">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" rx="8" fill="{PAPER}"/>"#)?;
    let number = |node: usize| layout.nodes[node].state.index();
    for node in &layout.nodes {
        writeln!(out, r#"<g class="state" id="s{}">"#, node.state.index())?;
        for inset in [0.0, RING].into_iter().take(1 + usize::from(node.accepting)) {
            let radius = node.shape.radius - inset;
            let reach = node.shape.flat + radius;
            let corner = node.shape.centre - Point::new(reach, radius);
            writeln!(
                out,
                r#"  <rect x="{:.1}" y="{:.1}" width="{:.1}" height="{:.1}" rx="{radius:.1}" fill="{STATE}" stroke="{INK}" stroke-width="1.3"/>"#,
                corner.x,
                corner.y,
                2.0 * reach,
                2.0 * radius
            )?;
        }
        write_text(&node.name, node.shape.centre, out)?;
        writeln!(out, "</g>")?;
    }
    writeln!(out, r#"<g class="start">"#)?;
    write_arrow(&layout.start, out)?;
    writeln!(out, "</g>")?;
    for edge in &layout.edges {
        writeln!(out, r#"<g class="edge" id="s{}-s{}">"#, number(edge.source), number(edge.target))?;
        write_arrow(&edge.arrow, out)?;
        write_text(&edge.label, edge.label_centre, out)?;
        writeln!(out, "</g>")?;
    }
    writeln!(out, r#"<g class="alphabet">"#)?;
    write_text(&layout.caption, layout.caption_centre, out)?;
    Ok(writeln!(out, "</g>\n</svg>")?)
}

/// As the content of an element of XML or HTML.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn write_arrow(arrow: &Arrow, out: &mut dyn Write) -> Result<()> {
    let pairs = |points: &[Point]| points.iter().map(|p| format!("{:.1},{:.1}", p.x, p.y)).join(" ");
    let curves = arrow.curves.iter().map(|curve| format!("C{}", pairs(&curve.0[1..]))).join(" ");
    let base = arrow.base();
    let along = (arrow.tip - base) * (1.0 / ARROW_LENGTH);
    let across = Point::new(-along.y, along.x) * 3.8;
    let head = pairs(&[arrow.tip, base - along * 2.0 + across, base + along * 0.5, base - along * 2.0 - across]);
    let (start, end) = (pairs(&arrow.curves[0].0[..1]), pairs(&[base + along * 2.0]));
    writeln!(out, r#"  <path d="M{start} {curves} L{end}" fill="none" stroke="{LINES}" stroke-width="1.3"/>"#)?;
    Ok(writeln!(out, r#"  <polygon points="{head}" fill="{LINES}"/>"#)?)
}

fn write_text(text: &Text, centre: Point, out: &mut dyn Write) -> Result<()> {
    let first_baseline = centre.y - (text.height() - LINE_HEIGHT) / 2.0 + 0.34 * FONT_SIZE;
    for (row, line) in text.lines.iter().enumerate() {
        let y = first_baseline + row as f64 * LINE_HEIGHT;
        write!(out, r#"  <text x="{:.1}" y="{y:.1}" xml:space="preserve">"#, centre.x)?;
        for (is_notation, stretch) in stretches(line) {
            let stretch = escaped(&stretch);
            if is_notation {
                write!(out, r#"<tspan fill="{NOTATION}">{stretch}</tspan>"#)?;
            } else {
                write!(out, "{stretch}")?;
            }
        }
        writeln!(out, "</text>")?;
    }
    Ok(())
}
