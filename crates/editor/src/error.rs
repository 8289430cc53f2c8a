use polureis_yard::{OutOfRange, StockError};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum EditError {
    #[error("there is no {name} on the layout")]
    Unknown { name: String },
    #[error("more than four tracks would meet at node {node}")]
    TooManyTracks { node: String },
    #[error("the track would have no length")]
    TooShort,
    #[error("node {node} is not a joint between two different nodes")]
    CannotJoin { node: String },
    #[error("the name {name} is taken")]
    NameTaken { name: String },
    #[error("a name cannot be empty")]
    EmptyName,
    #[error("{text} is not a number")]
    NotANumber { text: String },
    #[error("{text} means nothing in this column")]
    UnknownWord { text: String },
    #[error("the node's tracks do not suit this")]
    WrongKind,
    #[error("the gradient elements are {elements_m} m long, the track {track_m} m")]
    ProfileTooLong { elements_m: f64, track_m: f64 },
    #[error("the pasted table has no heading row and not the register's columns")]
    ColumnsUnknown,
    #[error("each shoe more must hold more axles")]
    AxlesDoNotRise,
    #[error(transparent)]
    Invalid(#[from] StockError),
}

impl From<OutOfRange> for EditError {
    fn from(error: OutOfRange) -> Self {
        Self::Invalid(error.into())
    }
}

pub(crate) type Result<T> = std::result::Result<T, EditError>;
