//! Statics, modes, pushover and time history of plane frames.
