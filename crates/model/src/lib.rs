//! The file formats of pcframe.
