//! Uniaxial stress-strain laws of pcframe.
