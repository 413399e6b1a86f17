/** A file's text, in the encoding that the browser finds for it. */

/** UTF-8, or what a byte order mark says. */
export function textOf(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.onerror = () => reject(reader.error);
    reader.readAsText(file, "utf-8");
  });
}

/** That, or what an XML declaration says. No other interface of the browser reads one. */
export function xmlTextOf(file: Blob): Promise<string> {
  const address = URL.createObjectURL(new Blob([file], { type: "text/xml" }));
  return new Promise<string>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.onload = () => resolve(request.responseText);
    request.onerror = () => reject(new Error("it could not be read."));
    request.open("GET", address);
    request.send();
  }).finally(() => URL.revokeObjectURL(address));
}
