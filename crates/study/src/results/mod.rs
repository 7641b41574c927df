//! What a study keeps of its runs, and the columns of its tables.

pub(crate) mod summary;
