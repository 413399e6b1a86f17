import { Download } from "lucide";
import { fileName, save } from "../export/save";
import { button, ignoringDoubleClicks } from "../ui/button";

/** A header, and rows in which a value that is missing stays blank. */
export type Table = [header: string, rows: (number | undefined)[][]];

/** A button that saves a table of `what`, under the name of `link`'s tree and its own `name`. */
export function csvButton(
  link: () => string,
  what: string,
  table: () => Table,
  name = () => what,
): HTMLButtonElement {
  const saver = button({
    label: `Save ${what} as CSV`,
    icon: Download,
    onClick() {
      const [header, rows] = table();
      const text = [header, ...rows.map((row) => row.join(",")), ""].join("\n");
      save(new File([text], fileName(link(), `${name()}.csv`), { type: "text/csv" }));
    },
  });
  return ignoringDoubleClicks(saver);
}
