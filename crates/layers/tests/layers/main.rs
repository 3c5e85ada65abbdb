//! Layered drawings of generated diagrams that are edited again and again, and of small ones with one right answer.

mod series;
mod sketch;
mod statements;
