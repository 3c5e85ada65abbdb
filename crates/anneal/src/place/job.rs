//! What every way of placing needs.

use crate::change::Scene;
use crate::config::Config;
use crate::random::Random;
use crate::stop::Stop;

/// Takes a scene of new vertices through a whole run.
pub(crate) type DrawBlock = fn(&mut Scene, &Config, &mut Stop<'_>);

pub(super) struct Job<'a, 'b> {
    pub config: &'a Config,
    pub random: Random,
    pub stop: &'a mut Stop<'b>,
    pub draw_block: DrawBlock,
}
