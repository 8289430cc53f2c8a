//! The `polureis-cli` program.

fn main() -> std::process::ExitCode {
    polureis_cli::run(std::env::args_os(), Box::new(std::io::stdout()))
}
