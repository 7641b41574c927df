//! Ground-motion readers, measures, scaling and catalogue of pcframe.
