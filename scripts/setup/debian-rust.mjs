// A wasm compiler for machines where rustup cannot add the target: Debian's rustc,
// unpacked into the cache, with a standard library built from its source.
import { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, say } from "../shell.mjs";
import { dependencies, isInstalled, refreshLists, unpack } from "./apt.mjs";

function unpackCompiler(folder) {
  refreshLists();
  const named = (prefix, parent) => dependencies(parent).find((name) => name.startsWith(prefix));
  const runtime = named("libstd-rust-web-", "libstd-rust-web-dev");
  if (!runtime) throw new Error("rustup cannot add the wasm target, and apt has no rustc-web.");
  const llvm = named("libllvm", runtime);
  const libraries = llvm ? [llvm, ...dependencies(llvm)].filter((name) => !isInstalled(name)) : [];
  const compiler = ["rustc-web", "rust-web-clippy", "rust-web-src", "libstd-rust-web-dev", runtime];
  unpack([...compiler, ...libraries], folder);
}

/** Scripts in `bin` that run the unpacked programs on the unpacked libraries, wherever the folder moves. */
function writeWrappers(folder) {
  const commands = {
    rustc: '"$usr/bin/rustc" --sysroot "$usr"',
    "clippy-driver": 'env SYSROOT="$usr" "$usr/bin/clippy-driver"',
  };
  mkdirSync(join(folder, "bin"), { recursive: true });
  for (const [name, command] of Object.entries(commands)) {
    const script = [
      "#!/bin/sh",
      'usr=$(cd "$(dirname "$0")/../usr" && pwd)',
      'export LD_LIBRARY_PATH="$usr/lib:$(echo "$usr"/lib/*-linux-*)"',
      `exec ${command} "$@"`,
    ];
    writeFileSync(join(folder, "bin", name), `${script.join("\n")}\n`, { mode: 0o755 });
  }
}

function buildStandardLibrary(folder, target) {
  say(`Building Rust's standard library for ${target}`);
  const crate = join(folder, "empty");
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "src/lib.rs"), "");
  writeFileSync(
    join(crate, "Cargo.toml"),
    '[package]\nname = "empty"\nedition = "2021"\n[workspace]\n',
  );
  const flags = [
    "-Zforce-unstable-if-unmarked",
    "-Cembed-bitcode=yes",
    // Panic messages hold source paths, which would otherwise name the builder's folders.
    `--remap-path-prefix=${folder}=`,
  ];
  run("cargo", ["build", "--release", "--target", target, "-Zbuild-std=std,panic_abort,test"], {
    cwd: crate,
    env: {
      RUSTC: join(folder, "bin/rustc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
      CARGO_TARGET_DIR: join(crate, "target"),
    },
  });
  const built = join(crate, "target", target, "release/deps");
  const sysroot = join(folder, "usr/lib/rustlib", target, "lib");
  mkdirSync(sysroot, { recursive: true });
  for (const file of readdirSync(built).filter((name) => /\.(rlib|rmeta)$/.test(name))) {
    copyFileSync(join(built, file), join(sysroot, file));
  }
  rmSync(crate, { recursive: true });
}

/** Fills `folder` with `bin/rustc` and `bin/clippy-driver` that can compile for `target`. */
export function installDebianRust(folder, target) {
  unpackCompiler(folder);
  writeWrappers(folder);
  buildStandardLibrary(folder, target);
}
