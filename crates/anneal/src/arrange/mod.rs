//! Making room: the moves that keep the promises, whatever the energy says.

mod alignment;
mod changes;
mod clash;
mod flow;
mod free_spot;
mod push;
mod settle;

pub(crate) use alignment::alignment;
pub(crate) use changes::{fit_opened_groups, keep_flow, lift_misplaced, make_room, separate_newcomers};
pub(crate) use flow::{least_stride, place_in_flow};
pub(crate) use free_spot::{open_space, relocate};
pub(crate) use push::make_way;
pub(crate) use settle::settle;
