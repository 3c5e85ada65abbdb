//! The engine, through its public calls.

mod ageing;
mod agreement;
mod annealing;
mod by_hand;
mod checks;
mod diagrams;
mod input;
mod layers;
mod live;
mod promises;
mod reported;
mod route_promises;
mod routes;
mod scale;
mod sketch;
mod stopping;
mod turns;
mod wild;
