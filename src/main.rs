//! The `brownian-tree` command.

fn main() -> std::process::ExitCode {
    brownian_tree::cli::run()
}
