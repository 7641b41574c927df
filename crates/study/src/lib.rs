//! Parametric studies of pcframe.
