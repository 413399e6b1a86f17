//! The `brownian-tree` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    brownian_tree::cli::run()
}

/// Cargo cannot leave a program out by target, and wasm has no command line.
#[cfg(target_arch = "wasm32")]
fn main() {}
