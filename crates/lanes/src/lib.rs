//! Numbers that are one f64 or a SIMD vector, for the mechanics of pcframe.
