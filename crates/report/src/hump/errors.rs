use polureis_dispatch::hump::{HumpError, Listed, Movement};
use polureis_yard::Yard;

use crate::translator::UNWORDED;
use crate::{Translator, say};

impl Translator {
    fn listed(&self, list: Listed) -> String {
        self.get(match list {
            Listed::Track => "hump-track",
            Listed::Locomotive => "hump-locomotive",
            Listed::Train => "hump-train",
            Listed::Destination => "hump-destination",
            Listed::Slot => "hump-slot",
            Listed::Crew => "hump-crew",
            Listed::Target => "hump-shift-task",
            _ => UNWORDED,
        })
    }

    pub fn hump_error(&self, yard: &Yard, error: &HumpError) -> String {
        use HumpError as E;
        match error {
            E::Number(error) => self.problem(&error.clone().into()),
            E::FaultyLayout => self.get("hump-error-layout"),
            E::Unnamed { list, row } => say!(self, "hump-error-unnamed", list = self.listed(*list), row = *row),
            E::Repeated { list, name } => say!(self, "hump-error-repeated", list = self.listed(*list), name = name),
            E::UnknownTrack { track } => say!(self, "hump-error-unknown-track", track = track),
            E::NoTrack(role) => say!(self, "hump-error-no-track", role = self.get(super::role_key(*role))),
            E::NoLocomotive(duty) => say!(self, "hump-error-no-locomotive", duty = self.get(super::duty_key(*duty))),
            E::NoTrain => self.get("hump-error-no-train"),
            E::UnknownSeries { series } => say!(self, "hump-error-series", series = series),
            E::Traction(error) => self.traction_error(error),
            E::NoWagons { train } => say!(self, "hump-error-no-wagons", train = train),
            E::NotArrivalTrack { train, track } => say!(self, "hump-error-not-arrival", train = train, track = track),
            E::SharedTrack { trains: [one, other], track } => {
                say!(self, "hump-error-shared-track", one = one, other = other, track = track)
            }
            E::TrainTooLong { train, train_m, track_m } => {
                let [length, most] = [train_m, track_m].map(|metres| self.metres(*metres));
                say!(self, "hump-error-too-long", train = train, length = length, most = most)
            }
            E::UnknownDestination { list, name, place, destination } => {
                let key = if destination.is_empty() { "hump-error-unbound" } else { "hump-error-destination" };
                say!(self, key, list = self.listed(*list), name = name, place = *place, destination = destination)
            }
            E::SlotDestination { train, destination } => {
                say!(self, "hump-error-slot", train = train, destination = destination)
            }
            E::NoTrackFor { destination } => say!(self, "hump-error-homeless", destination = destination),
            E::NotSortingTrack { track } => say!(self, "hump-error-not-sorting", track = track),
            E::MixedTrack { track } => say!(self, "hump-error-mixed", track = track),
            E::Overfilled { track, wagons_m, track_m } => {
                let [length, most] = [wagons_m, track_m].map(|metres| self.metres(*metres));
                say!(self, "hump-error-overfilled", track = track, length = length, most = most)
            }
            E::NoWay { movement, from, to, refusal } => {
                let (key, train) = match movement {
                    Movement::RunIn => ("hump-error-run-in", ""),
                    Movement::Pushing(train) => {
                        train.as_deref().map_or(("hump-error-push", ""), |train| ("hump-error-push-train", train))
                    }
                    Movement::Rolling => ("hump-error-roll", ""),
                    _ => (UNWORDED, ""),
                };
                let causes = refusal.iter().map(|refusal| self.refusal(yard, refusal));
                let sentences = [say!(self, key, train = train, from = from, to = to)].into_iter().chain(causes);
                sentences.collect::<Vec<_>>().join(" ")
            }
            E::NotReceived { train } => say!(self, "hump-error-not-received", train = train),
            E::NoRoom { train, destination } => {
                say!(self, "hump-error-no-room", train = train, destination = destination)
            }
            E::NotParallel { trains: [one, other] } => say!(self, "hump-error-parallel", one = one, other = other),
            E::OtherTrains => self.get("hump-error-other-trains"),
            other => other.to_string(),
        }
    }
}
