//! Tables, figures and pages of pcframe.
