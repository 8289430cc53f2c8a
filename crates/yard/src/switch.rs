/// How a switch is thrown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drive {
    Hand,
    #[default]
    Powered,
}

/// Which way a switch lies. A slip lies either for its straight passages or for its curved ones.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum SwitchPosition {
    #[default]
    Straight,
    Diverging,
    /// The third leg of a three-way switch.
    SecondDiverging,
}

/// The frog mark of a turnout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    OneIn11,
    OneIn9,
    OneIn7,
    OneIn6Symmetric,
    OneIn5,
}

impl Mark {
    pub const ALL: [Self; 5] = [Self::OneIn11, Self::OneIn9, Self::OneIn7, Self::OneIn6Symmetric, Self::OneIn5];

    /// As it is written in every language.
    pub fn label(self) -> &'static str {
        match self {
            Self::OneIn11 => "1/11",
            Self::OneIn9 => "1/9",
            Self::OneIn7 => "1/7",
            Self::OneIn6Symmetric => "1/6",
            Self::OneIn5 => "1/5",
        }
    }

    /// The frog number, metres from the centre to the fouling post, and the radius in metres.
    fn figures(self) -> (f64, f64, f64) {
        match self {
            Self::OneIn11 => (11.0, 45.0, 300.0),
            Self::OneIn9 => (9.0, 37.0, 200.0),
            Self::OneIn7 => (7.0, 29.0, 120.0),
            Self::OneIn6Symmetric => (6.0, 25.0, 200.0),
            Self::OneIn5 => (5.0, 21.0, 60.0),
        }
    }

    pub(crate) fn fouling_m(self) -> f64 {
        self.figures().1
    }
}

/// The curve that a train runs through on a switch's diverging leg.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TurnoutCurve {
    pub radius_m: f64,
    pub length_m: f64,
}

impl TurnoutCurve {
    /// `None` on a straight leg, and where neither the mark nor the radius is known.
    pub(crate) fn of(mark: Option<Mark>, radius_m: Option<f64>, position: SwitchPosition) -> Option<Self> {
        let symmetric = mark == Some(Mark::OneIn6Symmetric);
        if position == SwitchPosition::Straight && !symmetric {
            return None;
        }
        let radius_m = radius_m.or(mark.map(|mark| mark.figures().2))?;
        let frog_angle_rad = mark.unwrap_or(Mark::OneIn9).figures().0.recip().atan();
        let turn_rad = if symmetric { frog_angle_rad / 2.0 } else { frog_angle_rad };
        Some(Self { radius_m, length_m: radius_m * turn_rad })
    }
}
