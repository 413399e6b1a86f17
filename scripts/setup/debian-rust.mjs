// A wasm compiler for machines where rustup cannot add the target: Debian's rustc,
// unpacked into the cache, with a standard library built from its source.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { output, say } from "../shell.mjs";
import { Archive, isInstalled } from "./apt.mjs";

function unpackCompiler(folder) {
  const archive = new Archive(folder);
  const named = (prefix, parent) =>
    archive.dependencies(parent).find((name) => name.startsWith(prefix));
  const runtime = named("libstd-rust-web-", "libstd-rust-web-dev");
  if (!runtime) throw new Error("rustup cannot add the wasm target, and apt has no rustc-web.");
  const llvm = named("libllvm", runtime);
  const libraries = llvm
    ? [llvm, ...archive.dependencies(llvm)].filter((name) => !isInstalled(name))
    : [];
  const compiler = ["rustc-web", "rust-web-clippy", "rust-web-src", "libstd-rust-web-dev", runtime];
  archive.unpack([...compiler, ...libraries]);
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
  const args = ["build", "--release", "--target", target, "-Zbuild-std=std,panic_abort,test"];
  const messages = output("cargo", [...args, "--message-format=json-render-diagnostics"], {
    cwd: crate,
    stdio: ["ignore", "pipe", "inherit"],
    env: {
      RUSTC: join(folder, "bin/rustc"),
      RUSTC_BOOTSTRAP: "1",
      CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f"),
      CARGO_TARGET_DIR: join(crate, "target"),
    },
  });
  if (!messages) throw new Error("Rust's standard library could not be built.");
  // Cargo says where it put each library, since the layout of its folders is not stable.
  const libraries = messages
    .split("\n")
    .map((line) => JSON.parse(line))
    .filter((message) => message.reason === "compiler-artifact" && message.target.name !== "empty")
    .flatMap((artifact) => artifact.filenames)
    .filter((path) => path.includes(`/${target}/`) && /\.(rlib|rmeta)$/.test(path));
  const sysroot = join(folder, "usr/lib/rustlib", target, "lib");
  mkdirSync(sysroot, { recursive: true });
  for (const path of libraries) copyFileSync(path, join(sysroot, basename(path)));
  rmSync(crate, { recursive: true });
}

/** Fills `folder` with `bin/rustc` and `bin/clippy-driver` that can compile for `target`. */
export function installDebianRust(folder, target) {
  unpackCompiler(folder);
  writeWrappers(folder);
  buildStandardLibrary(folder, target);
}
