// Loaded on demand by the page, and never by the element.
import { gather, reportsOf } from "./reports";
import { fileName, save } from "./save";
import { loadTools } from "./tools";

export { mountExportPanel } from "./panel";

/** The link that a picture carries, if any. Rejects if the file is too large or the link damaged. */
export async function linkInPicture(file: Blob): Promise<string | undefined> {
  const tools = await loadTools();
  tools.checkPictureLength(file.size);
  return tools.linkInPicture(new Uint8Array(await file.arrayBuffer()));
}

/** Saves the link's picture, with its `view` and `at`, to stand in for an embed, and returns the file's name. */
export async function saveStill(link: string): Promise<string> {
  const order = { link, overrides: {}, product: { format: "png" }, options: { size: "1200x900" } };
  const name = fileName(link, "png");
  const { file } = await gather(reportsOf(order, new AbortController().signal), "image/png");
  save(file, name);
  return name;
}
