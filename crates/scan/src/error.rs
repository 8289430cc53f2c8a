/// Why a scan cannot be read.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ScanError {
    #[error("unknown format")]
    UnknownFormat,
    /// `detail` is the decoder's own message.
    #[error("damaged: {detail}")]
    Damaged { detail: String },
    #[error("{width} x {height} is over {most_megapixels} megapixels")]
    TooLarge { width: u32, height: u32, most_megapixels: u32 },
    /// `page` counts from 0.
    #[error("no page {page} among {pages}")]
    NoSuchPage { page: usize, pages: usize },
    /// A PDF that needs a password.
    #[error("locked")]
    Locked,
}

pub(crate) fn damaged(detail: impl ToString) -> ScanError {
    ScanError::Damaged { detail: detail.to_string() }
}
