// The article ends with a snippet, which has to point at wherever it is served from.
import { elementSnippet } from "../element/snippets";

const snippet = elementSnippet(location.href, "seed=1981", { controls: true });
document.querySelector("#snippet")?.append(snippet);
