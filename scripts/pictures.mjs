// npm run pictures: remakes docs/images, the gallery's thumbnails and the example post's stills.
// The command grows and draws them; ffmpeg only packs them into small files.
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSite } from "./build/site.mjs";
import { demand } from "./setup/test-tools.mjs";
import { COMMAND, main, output, ROOT, run, say } from "./shell.mjs";

const IMAGES = join(ROOT, "docs/images");
const THUMBNAILS = join(ROOT, "www/studio/thumbnails");

const POST = join(ROOT, "examples/post");

const PICTURE_PX = 480;
const THUMBNAIL_PX = 320;
const SHEET_CELL_PX = 180;
const SHEET_COLUMNS = 9;

const SEED = 1;
/** In the README, which has 3 MB for all three. A GIF would show a glow in steps. */
const GROWING_HERO = ["seed=1&particles=60k&draw=branches&thickness=1.3", "--size", "640x640"];
const SOLID_HERO = ["preset=copper&seed=3", "--size", "1600x900", "--view", "0,-20,112"];
const FILLED_HERO = ["preset=veins&seed=1", "--size", "900x900"];
/** What a chat shows for a link. */
const PREVIEW = [
  "seed=1&world=box&cols=3200&rows=1600&launch=anywhere&particles=540000&draw=branches&glow=0.6",
  "--size",
  "1600x800",
];

/** Wide worlds are cropped to a square: its centre and width, in diameters. */
const VIEWS = { forest: "650,380,740", word: "380,230,690" };

/** Presets whose walkers are the point. They are caught this many seconds into a 2 s clip. */
const MOMENTS = { swarm: 0.8 };

/** Reduces a picture to 256 colours, which makes its PNG about a third of the size. */
const QUANTISE =
  "split[a][b];[a]palettegen=reserve_transparent=0:stats_mode=single[p];[b][p]paletteuse=dither=none";

function presetNames() {
  const list = output(COMMAND, ["--help"])?.match(/--preset.*?Takes one of ([^.]+)\./s)?.[1];
  if (!list) throw new Error("The command's help lists no presets.");
  return list.split(/,\s+/);
}

function ffmpeg(input, ...rest) {
  run("ffmpeg", ["-loglevel", "error", "-y", "-i", input, ...rest]);
}

/** Draws a preset to a square PNG. */
function draw(name, side, file) {
  const view = name in VIEWS ? ["--view", VIEWS[name]] : [];
  const args = [`preset=${name}&seed=${SEED}`, "--quiet", "--size", `${side}x${side}`, ...view];
  if (name in MOMENTS) {
    run(COMMAND, [...args, "--duration", "2", "-o", `${file}.gif`]);
    ffmpeg(
      `${file}.gif`,
      "-ss",
      String(MOMENTS[name]),
      "-frames:v",
      "1",
      "-pix_fmt",
      "rgb24",
      file,
    );
  } else {
    run(COMMAND, [...args, "-o", file]);
  }
}

/** Each is drawn from the link and the shape of its own figure. */
function drawStills(scratch) {
  const html = readFileSync(join(POST, "index.html"), "utf8").replaceAll("&amp;", "&");
  const figures = html.matchAll(/settings="(.*?)".*?aspect-ratio:(\d+).*?<img src="(.*?)"/gs);
  for (const [, link, aspect, name] of figures) {
    const [picture, height] = [join(scratch, "still.png"), aspect === "1" ? 384 : 400];
    run(COMMAND, [link, "--quiet", "--size", `${aspect * height}x${height}`, "-o", picture]);
    ffmpeg(picture, ...(name.endsWith(".png") ? ["-vf", QUANTISE] : []), join(POST, name));
  }
}

function makeAll(scratch) {
  const names = presetNames();
  for (const [index, name] of names.entries()) {
    say(`Drawing ${name}`);
    const [picture, cell] = [join(scratch, "picture.png"), join(scratch, `${index}.png`)];
    draw(name, PICTURE_PX, picture);
    ffmpeg(picture, "-vf", QUANTISE, join(IMAGES, `${name}.png`));
    // At this size the lattice presets fill the square with whole pixels to a cell.
    draw(name, 400, cell);
    const shrink = ["-vf", `scale=${THUMBNAIL_PX}:-1:flags=lanczos`, "-quality", "85"];
    ffmpeg(cell, ...shrink, join(THUMBNAILS, `${name}.webp`));
  }
  const grid = `${SHEET_COLUMNS}x${Math.ceil(names.length / SHEET_COLUMNS)}`;
  const sheet = `scale=${SHEET_CELL_PX}:-1:flags=lanczos,format=rgb24,tile=${grid}`;
  ffmpeg(join(scratch, "%d.png"), "-vf", sheet, "-pred", "mixed", join(IMAGES, "gallery.png"));
  say("Drawing the hero");
  run(COMMAND, [...GROWING_HERO, "--quiet", "-o", join(IMAGES, "hero.gif")]);
  const solidHero = join(scratch, "copper.png");
  run(COMMAND, [...SOLID_HERO, "--quiet", "-o", solidHero]);
  ffmpeg(solidHero, "-q:v", "3", join(IMAGES, "hero-copper.jpg"));
  const filledHero = join(scratch, "veins.png");
  run(COMMAND, [...FILLED_HERO, "--quiet", "-o", filledHero]);
  ffmpeg(filledHero, "-q:v", "3", join(IMAGES, "hero-veins.jpg"));
  const wide = join(scratch, "preview.png");
  run(COMMAND, [...PREVIEW, "--quiet", "-o", wide]);
  // The size that Open Graph's readers ask for.
  const preview = ["-vf", "scale=-1:630:flags=lanczos,crop=1200:630", "-q:v", "4"];
  ffmpeg(wide, ...preview, join(ROOT, "www/public/preview.jpg"));
}

await main(async () => {
  buildSite();
  demand(["ffmpeg", "chromium"]);
  run("cargo", ["build", "--locked", "--release"]);
  for (const folder of [IMAGES, THUMBNAILS]) mkdirSync(folder, { recursive: true });
  const scratch = mkdtempSync(join(tmpdir(), "brownian-tree-pictures-"));
  try {
    makeAll(scratch);
    drawStills(scratch);
    // Loaded late, since Playwright may have only just been installed.
    await (await import("./screenshots.mjs")).takeScreenshots(IMAGES);
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
