//! Writing automata as data and as pictures.

mod data;
mod drawing;
