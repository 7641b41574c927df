//! Numbers that are one `f64` or a SIMD vector of them.
//!
//! The mechanics is written once, over `Real`. With `f64` it describes one fibre or member; with a vector it
//! describes as many as the processor has lanes. No operation mixes lanes, so what a lane computes does not depend
//! on its neighbours or on the vector width.
//!
//! Only [`Width`] is public. The rest serves the other pcframe crates, and may change in any release.

mod power;
mod real;
mod scalar;
mod vector;
mod width;

pub use width::{Width, WidthError};
#[doc(hidden)]
pub use {real::Real, width::Job};

/// Declares a struct whose fields are all one [`Real`], and `pack`, which sets scalar values side by side in lanes.
#[doc(hidden)]
#[macro_export]
macro_rules! lanewise {
    ($(#[$meta:meta])* $visibility:vis struct $name:ident {
        $($(#[$field_meta:meta])* $field_visibility:vis $field:ident),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        $visibility struct $name<T = f64> {
            $($(#[$field_meta])* $field_visibility $field: T),+
        }

        impl<T: $crate::Real> $name<T> {
            pub(crate) fn pack(like: T, lane: impl Fn(usize) -> $name) -> Self {
                let lanes: Vec<$name> = (0..T::LANES).map(lane).collect();
                let column = |field: fn(&$name) -> f64| like.gather_slowly(&|index| field(&lanes[index]));
                Self { $($field: column(|lane| lane.$field)),+ }
            }
        }
    };
}
