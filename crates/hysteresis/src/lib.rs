//! Moment-curvature laws of pcframe.
