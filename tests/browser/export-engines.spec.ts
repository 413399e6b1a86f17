// Exports in Firefox and WebKit, whose drivers can only run a script in the page.
import { execFileSync } from "node:child_process";
import { command } from "../node/command";
import { ENGINES } from "./support/engines";
import { expect, test } from "./support/test";

const LINK = "seed=7&particles=1000&background=20c040&speed=max";

/** Runs in the page. Fills in the panel and presses Save; gives the file in base 64. */
async function saveInPage(format: string, fields: Record<string, string>) {
  async function find<Found extends HTMLElement>(selector: string, text: RegExp): Promise<Found> {
    for (;;) {
      const candidates = [...document.querySelectorAll<Found>(selector)];
      const found = candidates.find((one) => text.test(one.ariaLabel ?? one.textContent ?? ""));
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
  let address: string | undefined;
  HTMLAnchorElement.prototype.click = function () {
    address = this.href;
  };
  if (!document.querySelector(".export")) (await find("button", /^Export$/)).click();
  (await find(".export label", new RegExp(format))).click();
  for (const [label, value] of Object.entries(fields)) {
    const { control } = await find<HTMLLabelElement>(".export label", new RegExp(label));
    (control as HTMLInputElement).value = value;
  }
  (await find(".export button", /^Save/)).click();
  const outcome = await find(".export [role=status]", /./);
  if (!address) throw new Error(outcome.textContent ?? "");
  const bytes = new Uint8Array(await (await fetch(address)).arrayBuffer());
  return btoa(String.fromCharCode(...bytes));
}

for (const name of ["Firefox", "WebKit"] as const) {
  const tag = name === "Firefox" ? ["@firefox", "@ffmpeg"] : "@webkit";
  test(`${name} saves files`, { tag }, async ({ site }) => {
    const tab = await ENGINES[name]();
    const save = async (format: string, fields: Record<string, string>) => {
      const call = `(${saveInPage})("${format}", ${JSON.stringify(fields)})`;
      return Buffer.from(String(await tab.evaluate(call)), "base64");
    };
    try {
      await tab.goto(`${site.url}?${LINK}`);
      const png = command(LINK, "--format", "png", "--size", "200");
      expect(await save("PNG", { "Longer side": "200" })).toEqual(png);
      expect(await save("SVG", {})).toEqual(command(LINK, "--format", "svg"));

      // Debian's WebKitGTK crashes, inside GStreamer, on any question about a video codec.
      if (name === "WebKit") return;
      const video = await save("Video", {
        "Longer side": "160",
        Duration: "1",
        "File type": "webm",
      });
      const count = [
        "-count_frames",
        "-show_entries",
        "stream=width,nb_read_frames",
        "-of",
        "csv=p=0",
      ];
      const probe = execFileSync("ffprobe", ["-v", "error", ...count, "-"], { input: video });
      expect(probe.toString().trim()).toBe("160,30");

      const mp4 = await save("Video", { "File type": "mp4" });
      for (const input of [video, mp4]) {
        const corner = "-vf format=rgb24,crop=2:2:2:2 -frames:v 1 -f rawvideo -".split(" ");
        const rgb = execFileSync("ffmpeg", ["-v", "error", "-i", "-", ...corner], { input });
        const gaps = [0x20, 0xc0, 0x40].map((level, channel) => Math.abs(level - rgb[channel]));
        expect(Math.max(...gaps), `${[...rgb]}`).toBeLessThanOrEqual(10);
      }
    } finally {
      await tab.close();
    }
  });
}
