//! What surrounds the workspaces: menus, files, messages and preferences.

mod chooser;
mod files;
mod guide;
mod help;
mod preferences;
mod samples;
mod scale;

pub(crate) use self::files::Files;
pub(crate) use self::guide::guide;
pub(crate) use self::help::help;
pub(crate) use self::preferences::Preferences;
pub(crate) use self::samples::sample;
pub(crate) use self::scale::fit_to_window;
