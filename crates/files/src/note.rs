/// Something that a reader guessed or left out, which the person should know.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Note {
    /// The text is not Unicode and names no encoding.
    EncodingGuessed { encoding: &'static str },
    /// Fields that this version does not know, as paths with their list indices left out.
    FieldsIgnored { fields: Vec<String> },
    /// `objects` are ids in the new layout, or the map's own where the object was dropped.
    Map { guess: Guess, count: usize, objects: Vec<String> },
}

/// What the map import guessed or dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Guess {
    /// Lines of other kinds of railway were left out.
    OtherRailways,
    /// No line has a `railway` tag, so all were taken.
    AllLinesTaken,
    /// Ways refer to nodes that the file lacks, and were cut there.
    MissingNodes,
    /// Two ways run between the same two points.
    DoubledSegments,
    SmallerParts,
    TurnoutsInferred,
    CrossingsAssumed,
    SlipSideUnknown,
    /// A node with five or more tracks was made into several.
    ManyWayNodes,
    /// A track meets the others at too sharp an angle to run through, and ends there.
    SharpAngles,
    BufferStopsMidway,
    /// The node's tag does not fit its number of tracks.
    TagsIgnored,
    EndsAssumed,
    /// A `maxspeed` or `incline` has no usable number.
    ValuesUnread,
    /// The drawn line bends more tightly than most shunting locomotives can take.
    TightCurves,
    /// Track with no `incline` is taken as level.
    LevelAssumed,
}
