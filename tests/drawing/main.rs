//! DOT, SVG, TikZ and HTML: what the pictures say, where they put it, and whether the real tools take them.

mod geometry;
mod hiding;
mod labels;
mod page;
mod programs;
mod published;
mod samples;
mod tikz;
