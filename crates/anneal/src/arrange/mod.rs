//! Making room: the moves that keep the promises, whatever the energy says.

mod changes;
mod clash;
mod companions;
mod flow;
mod free_spot;
mod lanes;
mod push;
mod settle;
mod shift;

pub(crate) use changes::{fit_opened_groups, keep_flow, lift_misplaced, make_room, separate_newcomers};
pub(crate) use companions::bring_companions;
pub(crate) use flow::{least_stride, place_in_flow, touching};
pub(crate) use free_spot::{open_space, relocate};
pub(crate) use lanes::open_lanes;
pub(crate) use push::make_way;
pub(crate) use settle::settle;
pub(crate) use shift::Shift;
