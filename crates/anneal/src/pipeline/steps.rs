//! The steps of a run, in order. A run is `open`, then the search that it returns, `arrange` and `close`.

use super::summary::{check_range, summarise};
use crate::arrange::{
    bring_companions, fit_opened_groups, keep_flow, lift_misplaced, make_room, open_lanes, separate_newcomers, settle,
};
use crate::change::{Scene, match_renames};
use crate::config::Config;
use crate::error::Error;
use crate::layers::draw_in_layers;
use crate::likes::place_like_neighbours;
use crate::place::place;
use crate::report::Report;
use crate::route::route;
use crate::search::{Search, movers};
use crate::stop::{Limit, Stop};

/// Gives every vertex a place and makes room for what has changed. The search then improves that, a stage at a time.
pub(super) fn open(scene: &mut Scene, config: &Config, stop: &mut Stop<'_>) -> Search {
    match_renames(scene);
    if let Some(report) = draw_in_layers(scene, config, stop) {
        // Layers know nothing of a caller's own terms, so those get a search of their own along the rows.
        let movers = if config.terms.is_empty() { Vec::new() } else { movers(scene, config) };
        return Search::new(scene, movers, config, scene.is_blank()).after(&report);
    }
    open_lanes(scene);
    let heap = lift_misplaced(scene, config);
    make_room(scene, config);
    let report = scene.is_kept_by_hand(config).then(|| place_like_neighbours(scene, config, stop)).flatten();
    let from_nothing = place(scene, config, heap, stop, draw_block);
    keep_flow(scene, config);
    fit_opened_groups(scene);
    let movers = movers(scene, config);
    separate_newcomers(scene, &movers);
    let search = Search::new(scene, movers, config, from_nothing);
    if let Some(report) = report { search.after(&report) } else { search }
}

/// Makes the promises hold after a search, whatever the energy says.
pub(super) fn arrange(scene: &mut Scene, config: &Config, search: &Search) -> Report {
    bring_companions(scene);
    Report { warnings: settle(scene, config), ..search.report() }
}

/// Routes the edges between the final places, checks the result and reports it.
pub(super) fn close(scene: &mut Scene, config: &Config, limit: Limit, mut report: Report) -> Result<Report, Error> {
    scene.debug_check();
    check_range(scene)?;
    route(scene, config, &|| limit.reason.is_some() || limit.is_late(), &mut report);
    Ok(summarise(scene, report))
}

/// Draws a part of the graph by itself, for `place` to put it in as one piece.
fn draw_block(block: &mut Scene, config: &Config, stop: &mut Stop<'_>) {
    let mut search = open(block, config, stop);
    while search.step(block, config, stop, None).is_some() {}
    arrange(block, config, &search);
}
