import { Download } from "lucide";
import { fileName, save } from "../export/save";
import { button } from "../ui/button";

/** A header, and rows in which a value that is missing stays blank. */
export type Table = [header: string, rows: (number | undefined)[][]];

/** A button that saves a table, under the name of `link`'s tree and `what`. */
export function csvButton(link: () => string, what: string, table: () => Table): HTMLButtonElement {
  return button({
    label: `Save ${what} as CSV`,
    icon: Download,
    onClick() {
      const [header, rows] = table();
      const text = [header, ...rows.map((row) => row.join(",")), ""].join("\n");
      save(new Blob([text], { type: "text/csv" }), fileName(link(), `${what}.csv`));
    },
  });
}
