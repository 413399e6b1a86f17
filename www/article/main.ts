import { elementSnippet } from "../element/snippets";

// The article ends with a snippet, which has to point at wherever it is served from.
const snippet = elementSnippet(location.href, "seed=1981", { controls: true });
document.querySelector("#snippet")?.append(snippet);

// Each slider sets the key that it is named for, on the tree that it controls.
for (const slider of document.querySelectorAll<HTMLInputElement>(".dial input")) {
  const apply = (): void => {
    const tree = document.getElementById(slider.getAttribute("aria-controls") ?? "");
    tree?.setAttribute(slider.name, slider.value);
    slider.nextElementSibling?.replaceChildren(slider.value);
  };
  slider.addEventListener("input", apply);
  // A browser may have kept the slider's place from the last visit.
  addEventListener("pageshow", apply);
}
