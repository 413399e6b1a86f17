// Each named slider sets that key on the trees that it controls.
import { tree } from "./page";

export function showValue(slider: HTMLInputElement, text: string): void {
  slider.nextElementSibling?.replaceChildren(text);
  slider.setAttribute("aria-valuetext", text);
}

export function bindDials(): void {
  for (const slider of document.querySelectorAll<HTMLInputElement>(".dial input[name]")) {
    const trees = (slider.getAttribute("aria-controls") ?? "").split(" ").map(tree);
    const apply = (): void => {
      const isLogarithmic = slider.hasAttribute("data-logarithmic");
      const place = slider.valueAsNumber;
      const value = isLogarithmic ? Number((10 ** place).toPrecision(2)) : place;
      for (const figure of trees) figure.setAttribute(slider.name, String(value));
      showValue(slider, value.toLocaleString("en"));
    };
    slider.addEventListener("input", apply);
    // A browser may have kept the slider's place from the last visit.
    addEventListener("pageshow", apply);
    apply();
  }
}
