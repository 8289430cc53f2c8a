//! The documents of a job: its technological map, the crew's switch list, and plan against fact.

mod figures;
mod switch_list;
mod tables;

use polureis_paper::{Paper, PaperError};
use polureis_planner::Task;
use polureis_shunting::{Document, Job};
use polureis_yard::{Wagon, Yard};

use crate::{Translator, say};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Printout {
    Map,
    SwitchList,
    PlanAndFact,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    Pdf,
    Xlsx,
    Svg,
    Csv,
}

impl Format {
    pub const ALL: [Self; 4] = [Self::Pdf, Self::Xlsx, Self::Svg, Self::Csv];

    /// The one that a file's name stands for.
    pub fn of(path: &std::path::Path) -> Option<Self> {
        let ending = path.extension()?;
        Self::ALL.into_iter().find(|format| ending.eq_ignore_ascii_case(format.extension()))
    }

    pub fn extension(self) -> &'static str {
        ["pdf", "xlsx", "svg", "csv"][self as usize]
    }
}

struct Printer<'a> {
    words: &'a Translator,
    document: &'a Document,
    yard: &'a Yard,
    job: &'a Job,
}

impl Translator {
    pub fn printout(&self, printout: Printout) -> String {
        self.get(match printout {
            Printout::Map => "paper-map",
            Printout::SwitchList => "paper-switch-list",
            Printout::PlanAndFact => "paper-plan-and-fact",
        })
    }

    /// The bytes of a file. `job` is the document's plan worked out on `yard`.
    pub fn print(
        &self,
        document: &Document,
        yard: &Yard,
        job: &Job,
        printout: Printout,
        format: Format,
    ) -> Result<Vec<u8>, PaperError> {
        self.render(&self.paper(document, yard, job, printout), format)
    }

    pub(crate) fn paper(&self, document: &Document, yard: &Yard, job: &Job, printout: Printout) -> Paper {
        Printer { words: self, document, yard, job }.paper(printout)
    }

    /// The bytes of any paper's file.
    pub fn render(&self, paper: &Paper, format: Format) -> Result<Vec<u8>, PaperError> {
        match format {
            Format::Pdf => paper.to_pdf(),
            Format::Xlsx => paper.to_xlsx(),
            Format::Svg => paper.to_svg().map(String::into_bytes),
            Format::Csv => Ok(self.csv(paper.table_text()).into_bytes()),
        }
    }
}

impl Printer<'_> {
    fn paper(&self, printout: Printout) -> Paper {
        let (words, mut paper) = (self.words, Paper::default());
        paper.title = match self.document.plan.title.trim() {
            "" => words.printout(printout),
            title => format!("{}: {title}", words.printout(printout)),
        };
        paper.decimal_comma = words.locale().has_decimal_comma();
        (paper.details, paper.notes) = (self.details(), self.notes());
        let roles: &[&str] = match printout {
            Printout::Map => {
                self.map_table(&mut paper);
                self.add_drawings(&mut paper);
                paper.chart = Some(self.speed_chart());
                &["paper-made-by", "paper-agreed-by", "paper-approved-by", "paper-date"]
            }
            Printout::SwitchList => {
                self.switch_list(&mut paper);
                &["paper-given-by", "paper-shunter", "paper-driver", "paper-date"]
            }
            Printout::PlanAndFact => {
                self.plan_and_fact(&mut paper);
                &["paper-made-by", "paper-date"]
            }
        };
        paper.signatures = roles.iter().map(|key| words.get(key)).collect();
        paper
    }

    fn details(&self) -> Vec<(String, String)> {
        let (words, consist, totals) = (self.words, &self.job.origin().consist, self.job.map.totals());
        let brakes = words.get(if consist.air_brakes { "paper-brakes-in" } else { "paper-brakes-out" });
        let wagons = if consist.wagons.is_empty() { words.get("paper-light") } else { words.wagons(&consist.wagons) };
        let details = [
            ("paper-site", self.yard.layout().name.clone()),
            ("paper-locomotive", words.locomotive(&consist.locomotive)),
            ("paper-train", format!("{wagons}; {brakes}")),
            ("map-total", format!("{} · {}", words.minutes(totals.time_s), words.kilograms(totals.fuel_kg))),
        ];
        details.into_iter().filter(|(_, value)| !value.is_empty()).map(|(key, value)| (words.get(key), value)).collect()
    }

    fn notes(&self) -> Vec<String> {
        let (words, reserve_s) = (self.words, self.document.plan.reserve_s);
        let undone = Task::undone_by(self.job, self.yard);
        let cautions = words.cautions(self.job.all_steps());
        let notes = [
            self.dangerous_goods(),
            (!undone.is_empty()).then(|| say!(words, "paper-undone", names = words.wagon_names(undone))),
            words.unplaced_caveat(&self.document.situation),
            Some(words.norms_caveat(self.job, &self.document.norms)),
            self.job.start.consist.locomotive.modelled.then(|| words.get("caveat-modelled-curves")),
            (reserve_s > 0.0).then(|| say!(words, "paper-reserve", time = words.minutes(reserve_s))),
            self.yard.layout().credit.clone(),
        ];
        cautions.into_iter().chain(notes.into_iter().flatten()).collect()
    }

    /// Those that the train takes, or couples to.
    fn dangerous_goods(&self) -> Option<String> {
        let coupled = self.job.map.rows.iter().flat_map(|row| &row.scene.consist.wagons);
        let mut wagons: Vec<&Wagon> = Vec::new();
        for wagon in coupled.filter(|wagon| wagon.is_hazardous()) {
            if !wagons.contains(&wagon) {
                wagons.push(wagon);
            }
        }
        let goods =
            |wagon: &Wagon| wagon.cargo.iter().cloned().chain(self.words.danger(wagon)).collect::<Vec<_>>().join(", ");
        wagons.sort_by_cached_key(|wagon| goods(wagon));
        let lot = |alike: &[&Wagon]| format!("{} ({})", self.words.wagon_names(alike.iter().copied()), goods(alike[0]));
        let lots: Vec<String> = wagons.chunk_by(|one, next| goods(one) == goods(next)).map(lot).collect();
        (!lots.is_empty()).then(|| say!(self.words, "paper-dangerous", wagons = lots.join("; ")))
    }
}
