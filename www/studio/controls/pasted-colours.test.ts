import { expect, test } from "vitest";
import { coloursIn } from "./pasted-colours";

test.each([
  "#264653, #2a9d8f",
  " 264653 2a9d8f\r\n",
  '["#264653", "#2a9d8f"]',
  "#264653#2a9d8f",
  "https://example.org/palette/264653-2a9d8f/",
  "https://example.org/palette/2646532a9d8f?ref=a/b",
  ":root { --slate: #264653; --teal: #2a9d8f }",
])("%j has two colours", (text) => {
  expect(coloursIn(text)).toEqual(["#264653", "#2a9d8f"]);
});

test("names and functions stay whole, and so does what is no colour", () => {
  expect(coloursIn("navy, rgb(1, 2, 3); blü")).toEqual(["navy", "rgb(1, 2, 3)", "blü"]);
  expect(coloursIn("255, 128, 100")).toEqual(["255", "128", "100"]);
});
