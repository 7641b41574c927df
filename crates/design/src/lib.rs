//! Section design methods and trial design of PC frames.
