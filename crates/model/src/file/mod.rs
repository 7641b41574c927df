//! The keys of the model file. The doc comments on them are the descriptions of the JSON Schema.

pub(crate) mod analysis;
pub(crate) mod bars;
pub(crate) mod check;
pub(crate) mod concrete;
pub(crate) mod device;
pub(crate) mod frame;
pub(crate) mod hinge;
pub(crate) mod material;
pub(crate) mod member;
pub(crate) mod root;
pub(crate) mod rules;
pub(crate) mod section;
pub(crate) mod shorthand;
pub(crate) mod systems;

/// Gives each listed key of `$own` that is absent the value that `$other` has.
macro_rules! inherit {
    ($own:expr, $other:expr, $($key:ident),+) => {$(
        if $own.$key.is_none() {
            $own.$key.clone_from(&$other.$key);
        }
    )+};
}
pub(crate) use inherit;
