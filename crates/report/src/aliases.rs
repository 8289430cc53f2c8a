//! The names that released programs know.

#[deprecated = "renamed to `Translator`"]
pub type Words = crate::Translator;
