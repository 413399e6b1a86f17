// Loaded on demand by the page, and never by the element.
import { loadTools } from "./tools";

export { mountExportPanel } from "./panel";
export { clipOf, pictureOf, type Watcher } from "./ready-made";

/** The link that a picture carries, if any. Rejects if the file is too large or the link damaged. */
export async function linkInPicture(file: Blob): Promise<string | undefined> {
  const tools = await loadTools();
  tools.checkPictureLength(file.size);
  return tools.linkInPicture(new Uint8Array(await file.arrayBuffer()));
}
