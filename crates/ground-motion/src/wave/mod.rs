//! Waves whose spectrum fits a target.
//!
//! The Fourier amplitudes are corrected by the ratio of target to spectrum, with the phases held (Gasparini and Vanmarcke
//! 1976). What misfit that leaves is taken out by the least change in time that moves each oscillator's peak onto the
//! target (after Lilhanand and Tseng 1988).

mod fourier;
mod oscillator;
mod polish;
mod request;

pub use request::{Fit, Wave, WaveRequest};
