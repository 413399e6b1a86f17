// Builds a crate's program from source, with dependencies that the installed Rust can compile.
//
// `cargo install` takes the newest dependencies whatever Rust they need, and with `--locked` it takes
// ones that may be as new, or gone from the registry. Only a package's own dependencies are chosen
// to suit the compiler, so the crate is built as the dependency of an empty package.
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { programFile, run } from "../shell.mjs";

/** Leaves `program` in `folder/bin`. */
export function buildCrateProgram(folder, crate, version, program) {
  const [bin, build] = [join(folder, "bin"), join(folder, "build")];
  for (const path of [bin, build]) mkdirSync(path, { recursive: true });
  const manifest = join(build, "Cargo.toml");
  writeFileSync(join(build, "lib.rs"), "");
  // Unoptimised, these tools build in half the time and still do their job in about a second.
  writeFileSync(
    manifest,
    `package = { name = "tool-user", edition = "2024" }
    workspace.resolver = "3"
    lib.path = "lib.rs"
    dependencies.${crate} = "=${version}"
    profile.dev = { debug = false, incremental = false }`,
  );
  const places = ["--manifest-path", manifest, "--target-dir", build];
  run("cargo", ["build", "--package", crate, "--bin", program, ...places]);
  const file = programFile(program);
  renameSync(join(build, "debug", file), join(bin, file));
  rmSync(build, { recursive: true });
}
