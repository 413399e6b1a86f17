import { h } from "../ui/dom";

/** A hidden input whose click asks for a picture: from the rear camera, with `isCamera`. */
export function filePicker(onPick: (file: File) => void, isCamera = false): HTMLInputElement {
  const capture = isCamera && "environment";
  const picker = h("input", { type: "file", accept: "image/*", capture, hidden: true });
  picker.addEventListener("change", () => {
    const file = picker.files?.[0];
    if (file) onPick(file);
    // So that picking the same file again is still a change.
    picker.value = "";
  });
  return picker;
}
