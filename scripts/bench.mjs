// `npm run bench [-- SECTION...]`: runs each contender in turn, and prints medians and ratios.
import { availableParallelism, cpus } from "node:os";
import { nativeGrowth, nativeWork, peerGrowth, solidPeerGrowth } from "./bench/native.mjs";
import { buildSite } from "./build/site.mjs";
import { demand } from "./setup/test-tools.mjs";
import { main, run, say } from "./shell.mjs";

const ROUNDS = Number(process.env.ROUNDS ?? 3);
const ONLY = new RegExp(process.env.ONLY ?? "");
const MILLION = "seed=1&particles=1000000";
const TEN_MILLION = "seed=1&particles=10000000";
const SOLID = "seed=1&dimensions=3";
const CLASSIC = "seed=1&preset=classic&cols=1024&rows=1024&particles=100000";

/** Work for the command on one core, and on all. */
const SHARED = {
  "3M": ["seed=1&particles=3M", "--format=json"],
  "1M in 3D": [`${SOLID}&particles=1M`, "--format=json"],
  "100k, hits=10": ["seed=1&hits=10", "--format=json"],
  "--seeds": ["particles=200k", "--seeds=1..16"],
  "poster of 1M": [MILLION, "--format=png", "--size=8000"],
  "poster of reef": ["seed=1&preset=reef", "--format=png", "--size=4000"],
  "STL of 20k": ["seed=1&particles=20k", "--format=stl"],
  "STL of 20k in 3D": [`${SOLID}&particles=20k`, "--format=stl"],
};

/**
 * Rules whose particles are dear. Each has the count at which `jumps=on` takes a few seconds, and `true`
 * if the whole tree is in reach with `jumps=all`.
 */
const CLIFFS = {
  "classic in a swirl": ["preset=classic&swirl=0.3", 600, true],
  "crystal in a swirl": ["preset=crystal&swirl=0.3", 3000, true],
  "blossom in steps": ["preset=blossom&walk=steps", 1000, true],
  "galaxy on a lattice": ["preset=galaxy&walk=grid4", 1000, true],
  "steps with bias": ["walk=steps&bias=0.1", 100_000, true],
  "a lattice with bias": ["walk=grid8&bias=0.1", 15_000, true],
  "forest in a swirl": ["preset=forest&swirl=0.3", 5000, true],
  "coral with a wall": [
    "preset=coral&drawing=pdndxsrysvyrfwybegxamnrotytlmhi73aadlpqfum",
    3000,
    true,
  ],
  "wind with a wall": ["wind=0.1&drawing=pdnjxsb4sh44m3wjjwoa6nbwog7ftsilaa46abxv", 2000, true],
  "wind with swirl": ["wind=0.1&swirl=0.5", 20_000, true],
  "3D in wind": ["dimensions=3&wind=0.5", 30_000, true],
  "bonsai in a gale": ["preset=bonsai&wind=0.1", 800, false],
  "lightning in wind": ["preset=lightning&wind=0.01", 4, false],
  "sharpness=6": ["sharpness=6", 8000, false],
};

const CROWD = "walkers=all&walk=steps&world=box&launch=anywhere";

/** Links whose single frames or tasks are the dearest that are known. */
const DEAR_LINKS = {
  "endless trails": "stickiness=0.0001&particles=20&trail=20",
  "straight trails":
    "walk=straight&world=box&launch=anywhere&edge=bounce&stickiness=0.001&trail=20",
  "trails and a field": "preset=lightning&jumps=all&trail=20&field=lines&speed=max",
  "probes and tables": "walk=grid8&bias=0.5&wind=0.3&jumps=all&color=chance&trail=20&speed=max",
  "spheres that fill the screen": "dimensions=3&overlap=0.9&thickness=4&view=0,0,2&speed=10000",
  "a crowd of large walkers": `${CROWD}&spacing=16&thickness=4`,
  "a crowd of millions": `${CROWD}&cols=4000&rows=4000&particles=4M`,
};

function median(values) {
  if (typeof values[0] !== "number") return values[0];
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** Each contender's median figures. Taking turns spreads a machine's moods over all of them. */
async function inTurn(contenders) {
  const results = Object.fromEntries(Object.keys(contenders).map((name) => [name, []]));
  for (let round = 1; round <= ROUNDS; round++) {
    say(`Round ${round} of ${ROUNDS}`);
    for (const [name, measure] of Object.entries(contenders)) results[name].push(await measure());
  }
  const medians = (runs) =>
    runs[0] &&
    Object.fromEntries(Object.keys(runs[0]).map((key) => [key, median(runs.map((r) => r[key]))]));
  return Object.fromEntries(Object.entries(results).map(([name, runs]) => [name, medians(runs)]));
}

/** Prints a line of those `figures`, by unit, that could be measured. */
function report(work, figures) {
  const known = Object.entries(figures).filter(([, value]) => Number.isFinite(value));
  const texts = known.map(([unit, value]) => `${Number(value.toPrecision(3))} ${unit}`);
  console.log(`${work.padEnd(40)}${texts.join(", ") || "not measured"}`);
}

const cost = (result) => ({ s: result?.seconds, MiB: result?.memoryMiB });

let calibration;

/** The slow reader on each screen, by a throttle that is calibrated once in a run. */
async function slowReaders() {
  const motion = await import("./bench/motion.mjs");
  if (!calibration) {
    calibration = await motion.calibrate();
    report("the slow reader", {
      "× throttle": calibration.throttle,
      "s for 1M": calibration.seconds,
    });
  }
  const reader = ([name, screen]) => [
    name,
    { screen, yardstickSeconds: calibration.yardstickSeconds },
  ];
  const readers = Object.entries(motion.SCREENS).map(reader);
  await onEachScreen("control", readers, motion.control);
  await onEachScreen("control, sharp picture", readers, motion.sharpControl);
  return { motion, readers };
}

async function onEachScreen(work, readers, measure) {
  for (const [screen, reader] of readers) {
    const name = `${work}, ${screen}`;
    if (!ONLY.test(name)) continue;
    const result = await measure(reader);
    report(name, {
      "pictures/s": result.perSecond,
      "ms longest wait": result.longestWaitMs,
      "px to a CSS px": result.ratio,
      "frames/s": result.fps,
      "ms to sharp": result.sharpAfterMs,
      s: result.seconds,
      "ms longest task": result.longestTaskMs || undefined,
      "ms longest call of the engine": result.longestCallMs,
      "× throttle": result.throttle,
    });
  }
}

const SECTIONS = {
  async speed(browser) {
    const { peer, ...ours } = await inTurn({
      peer: () => peerGrowth(1e6),
      native: () => nativeGrowth(MILLION),
      wasm: () => browser.wasmGrowth(MILLION),
      "navigation to finished": () => browser.navigationToFinished(MILLION),
    });
    if (ours.native.fingerprint !== ours.wasm.fingerprint) throw new Error("The trees differ.");
    report("1M, fastDLA", cost(peer));
    for (const [name, result] of Object.entries(ours)) {
      report(`1M, ${name}`, { ...cost(result), "× fastDLA": peer?.seconds / result.seconds });
    }
  },

  async scaling(browser) {
    for (const [name, grow] of Object.entries({ native: nativeGrowth, wasm: browser.wasmGrowth })) {
      const { one, ten } = await inTurn({ one: () => grow(MILLION), ten: () => grow(TEN_MILLION) });
      report(`10M, ${name}`, {
        ...cost(ten),
        "× the time of 1M": ten.seconds / one.seconds,
        "× the memory": ten.memoryMiB / one.memoryMiB,
      });
    }
  },

  async solid(browser) {
    const { peer, fifth, ...million } = await inTurn({
      peer: () => solidPeerGrowth(200_000),
      fifth: () => nativeGrowth(`${SOLID}&particles=200k`),
      native: () => nativeGrowth(`${SOLID}&particles=1M`),
      wasm: () => browser.wasmGrowth(`${SOLID}&particles=1M`),
    });
    if (million.native.fingerprint !== million.wasm.fingerprint)
      throw new Error("The trees differ.");
    report("200k in 3D, DLAf-optimized", cost(peer));
    report("200k in 3D, native", { ...cost(fifth), "× the peer": peer?.seconds / fifth.seconds });
    for (const [name, result] of Object.entries(million)) report(`1M in 3D, ${name}`, cost(result));
  },

  async lattice() {
    const { on, off } = await inTurn({
      on: () => nativeGrowth(CLASSIC),
      off: () => nativeGrowth(`${CLASSIC}&jumps=off`),
    });
    report("classic 1024², jumps=off", cost(off));
    report("classic 1024²", { ...cost(on), "× jumps=off": off.seconds / on.seconds });
  },

  async cores() {
    for (const [name, args] of Object.entries(SHARED)) {
      const { one, all } = await inTurn({
        one: () => nativeWork(args, 1),
        all: () => nativeWork(args, availableParallelism()),
      });
      report(`${name}, one core`, cost(one));
      report(`${name}, all cores`, { ...cost(all), "× one core": one.seconds / all.seconds });
    }
  },

  async cliffs() {
    for (const [name, [rule, particles, isInReach]] of Object.entries(CLIFFS)) {
      const grower = (more) => () => nativeGrowth(`seed=1&${rule}&${more}`);
      const { on, all, whole } = await inTurn({
        on: grower(`particles=${particles}`),
        all: grower(`particles=${particles}&jumps=all`),
        ...(isInReach && { whole: grower("jumps=all") }),
      });
      report(name, {
        particles: on.count,
        "s with on": on.seconds,
        "s with all": all.seconds,
        "× as fast": on.seconds / on.count / (all.seconds / all.count),
        "s for the whole tree": whole?.seconds,
      });
    }
  },

  async frames(browser) {
    const frameWork = ({ medianMs, p99Ms, longTasks }) => ({
      "ms median": medianMs,
      "ms at the 99th percentile": p99Ms,
      "tasks over 50 ms": longTasks,
    });
    report("frame work, 1M at speed=auto", frameWork(await browser.framesWhileGrowing()));
    report("frame work, scrolling 20 embeds", frameWork(await browser.scrollingEmbeds()));
    const { finished, paused } = await browser.framesAtRest();
    report("frame callbacks at rest", { finished, paused });
  },

  landing: () => run("cargo", ["run", "--quiet", "--release", "--example", "walker_cost"]),

  async growth() {
    const { motion, readers } = await slowReaders();
    const links = Object.fromEntries(motion.PRESETS.map((name) => [name, `preset=${name}&seed=3`]));
    await onEachScreen("first screen", readers, (reader) =>
      motion.growing("./", { ...reader, layout: "simple" }),
    );
    const large = { "1M": MILLION, "3D": SOLID, "3D spinning": `${SOLID}&spin=30` };
    for (const [name, link] of Object.entries({ ...links, ...large })) {
      for (const [host, page] of Object.entries(motion.HOSTS)) {
        await onEachScreen(`${name}, ${host}`, readers, (reader) =>
          motion.growing(`${page}?${link}&speed=auto`, reader),
        );
      }
    }
  },

  async tasks() {
    const { motion, readers } = await slowReaders();
    for (const [name, link] of Object.entries(DEAR_LINKS)) {
      await onEachScreen(name, readers, (reader) =>
        motion.playingAndPausing(`seed=1&${link}`, reader),
      );
    }
  },

  async handling(browser) {
    const { motion, readers } = await slowReaders();
    const trees = { tree: "seed=3", lichtenberg: "seed=3&preset=lichtenberg", "1M": MILLION };
    const [coral, field, island] = ["coral", "field", "island"].map(
      (name) => `seed=3&preset=${name}`,
    );
    const works = {};
    for (const [name, link] of Object.entries({ ...trees, coral, field, island, "3D": SOLID })) {
      works[`scrubbing ${name}`] = (reader) => motion.scrubbing(link, reader);
      works[`scroll figure, ${name}`] = (reader) => motion.scrolling(link, reader);
      works[`zoom and pan, ${name}`] = (reader) => motion.navigating(link, reader);
    }
    const branches = "seed=3&draw=branches&glow=0.5";
    Object.assign(works, {
      "a slider on two embeds": (reader) => motion.sliding("seed=3", reader),
      "spinning 3D": (reader) => motion.spinning(SOLID, reader),
      "spinning reef": (reader) => motion.spinning("seed=3&preset=reef", reader),
      "turning 3D": (reader) => motion.circling(SOLID, reader),
      "turning reef": (reader) => motion.circling("seed=3&preset=reef", reader),
      painting: (reader) => motion.circling("seed=3", reader),
      "painting, first screen": (reader) => motion.kaleidoscope({ ...reader, layout: "simple" }),
      "painting field": (reader) => motion.circling(field, reader),
      "painting island": (reader) => motion.circling(island, reader),
      "turning copper": (reader) => motion.circling("seed=3&preset=copper", reader),
      "Glow slider, discs": (reader) => motion.restyling("seed=3", "Glow", reader),
      "Glow slider, branches": (reader) => motion.restyling(branches, "Glow", reader),
      "Thickness slider": (reader) => motion.restyling(branches, "Thickness", reader),
      "start, element": (reader) => motion.starting(motion.HOSTS.element, reader),
      "start, studio": (reader) => motion.starting(motion.HOSTS.studio, reader),
      "solid drawing, element": (reader) => motion.planting(motion.HOSTS.element, reader),
      "solid drawing, studio": (reader) => motion.planting(motion.HOSTS.studio, reader),
      "scrolling 20 embeds": browser.scrollingEmbeds,
    });
    for (const [name, work] of Object.entries(works)) await onEachScreen(name, readers, work);
  },
};

await main(async (names) => {
  const unknown = names.find((name) => !(name in SECTIONS));
  if (unknown) throw new Error(`${unknown} is none of ${Object.keys(SECTIONS).join(", ")}.`);
  run("cargo", ["build", "--release"]);
  buildSite();
  demand(["chromium"]);
  // Loaded late, since Playwright may have only just been installed.
  const browser = await import("./bench/browser.mjs");
  console.log(`${cpus()[0].model}, ${cpus().length} cores, medians of ${ROUNDS}`);
  for (const name of names.length ? names : Object.keys(SECTIONS)) await SECTIONS[name](browser);
});
