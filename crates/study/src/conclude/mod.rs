//! What the stored runs show.

pub(crate) mod evidence;
pub(crate) mod sharing;
pub(crate) mod stored;
pub(crate) mod tally;
