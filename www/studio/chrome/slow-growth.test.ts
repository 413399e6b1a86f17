// Slow growth on a clock and a machine that are both made up.
import { afterEach, expect, test, vi } from "vitest";
import { engine } from "../../../tests/node/engine";
import { Catalog } from "../settings/catalog";
import { Signal } from "../signal";
import { Slowness } from "../stage/slowness";
import { slowGrowth } from "./slow-growth";

vi.mock("../../element", () => ({
  growUnseen: async (_, [link]) => (link.includes("drawing=") ? 100 : 5000),
}));
vi.stubGlobal("document", { hidden: false });
afterEach(() => vi.useRealTimers());

/** What is said after ten seconds of growth at 100 particles a second. */
async function wordsFor(link: string, length: number) {
  vi.useFakeTimers();
  const catalog = new Catalog(engine);
  const states = catalog.states(link);
  const store = {
    catalog,
    link,
    applies: (key) => states[key].applies,
    value: (key) => states[key].value,
  };
  const tree = { state: "playing", lags: true, grown: 0, length };
  const stage = { tree, started: new Signal(), progressed: new Signal() };
  const slowness = new Slowness(engine, store, stage);
  stage.progressed.emit();
  for (let second = 0; second < 10; second++) {
    tree.grown += 100;
    await vi.advanceTimersByTimeAsync(1000);
  }
  return slowness.delay && slowGrowth(slowness.delay, store.value("root"));
}

const WALLED = "preset=coral&seed=7&drawing=pdndxsrysvyrfwybegxamnrotytlmhi73aadlpqfum";

test("it is put down to the key that costs most, with the time left", async () => {
  expect(await wordsFor(WALLED, 19_000)).toBe(
    "Growth is slow because of the walls. About 3 minutes left.",
  );
});

test("where no key stands out, it is put down to the count", async () => {
  expect(await wordsFor("seed=7&wind=0.1", 721_000)).toBe(
    "Growth is slow because of the number of Particles. About 2 hours left.",
  );
});

test("a short wait is not worth a message", async () => {
  expect(await wordsFor(WALLED, 2000)).toBeUndefined();
});
