//! The names that released programs know.

#[deprecated = "renamed to `YardState`"]
pub type Progress = crate::YardState;
