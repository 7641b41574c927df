//! Prestressed fibre sections of pcframe.
