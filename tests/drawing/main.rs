//! DOT, SVG and TikZ: what the pictures say, where they put it, and whether the real tools take them.

mod geometry;
mod labels;
mod programs;
mod published;
mod samples;
