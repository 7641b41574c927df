//! Quantities with units, at the edges of pcframe.
