/** One field for words or a picture, and a row of styles for them. */

import { ImageUp } from "lucide";
import { receiveFile } from "../chrome/files";
import { growInStyle, STYLES, type StyleName, styledLink } from "../drawing/styles";
import { Thumbnail } from "../drawing/thumbnail";
import { wayOf } from "../drawing/ways";
import { pastLimit, SAMPLE_LETTER } from "../drawing/words";
import { filePicker } from "../measure/picker";
import type { Studio } from "../studio";
import { messageOf } from "../text";
import { button, iconButton } from "../ui/button";
import { h } from "../ui/dom";
import { choices } from "../ui/fields";

const NAMES = Object.keys(STYLES) as StyleName[];

export function buildName(body: HTMLElement, studio: Studio): void {
  const { store, notices, panels } = studio;
  const input = h("textarea", {
    class: "input words",
    rows: 1,
    dir: "auto",
    "aria-label": "Your name, or a few words",
    placeholder: "Type a name",
    autocapitalize: "words",
    autocomplete: "off",
    enterkeyhint: "go",
    autofocus: true,
  });
  let style: StyleName = "Gold";

  async function grow(): Promise<void> {
    const text = input.value.trim().normalize();
    const problem = pastLimit(text);
    if (problem) return notices.warn(problem);
    if (!text && !wayOf(store)) return input.focus();
    // A keyboard on screen would hide the tree.
    if (matchMedia("(pointer: coarse)").matches) input.blur();
    try {
      const isGrown = await growInStyle(store, STYLES[style], text || undefined);
      if (!isGrown) notices.warn("There is nothing in that to grow from.");
    } catch (error) {
      notices.warn(`That could not be traced. ${messageOf(error)}`);
    }
  }
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    void grow();
  });

  const styles = choices({
    label: "Style",
    options: NAMES.map((name) => {
      const thumbnail = new Thumbnail();
      thumbnail.show(() => styledLink(store, STYLES[name], SAMPLE_LETTER, true));
      return { value: name, label: name, sample: thumbnail.canvas };
    }),
    onChange(name) {
      style = name;
      void grow();
    },
  });
  styles.element.classList.add("styles");

  // A link, Undo or a picture may bring another subject, but must not wipe what is being typed.
  let [words, way] = ["", wayOf(store)];
  store.watch(() => {
    const isUntouched = input.value.trim().normalize() === words;
    const [lastWords, lastWay] = [words, way];
    [words, way] = [store.value("words"), wayOf(store)];
    const isNews = words !== lastWords || way !== lastWay;
    if (isNews && way && (isUntouched || !words)) input.value = words;
    const shown = NAMES.find((name) => STYLES[name].look.palette === store.value("palette"));
    if (way && shown) style = shown;
    styles.set(way && !shown ? "" : style);
  });
  panels.changed.on(() => panels.current === "Your name" && input.select());

  const picker = filePicker((file) => void receiveFile(studio, file));
  const picture = iconButton("Use a picture", ImageUp, () => picker.click());
  const start = button({ label: "Grow", kind: "primary", onClick: grow });
  body.append(h("div", { class: "name-entry" }, input, picture, picker, start), styles.element);
}
