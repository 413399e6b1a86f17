// What the page does about rules that are slow.
import { expect, test } from "./studio";

test("the page takes all jumps where they help, and leaves a stored tree alone", async ({
  page,
  studio,
}) => {
  await studio.grow("preset=coral&seed=1&particles=300&speed=max");
  await studio.button("Keep growing").click();
  expect(await studio.address()).not.toContain("jumps");
  await studio.settings("Grow");
  const wind = page.getByLabel("Wind, exact value");
  for (const [value, hasAll] of [
    ["0.2", true],
    ["0", false],
  ] as const) {
    await wind.fill(value);
    await wind.press("Enter");
    await expect.poll(studio.link).toContain(`wind=${value}`);
    expect((await studio.link()).includes("jumps=all")).toBe(hasAll);
  }
});

test("a slider stops short of rare landings, and a typed value goes on", async ({
  page,
  studio,
}) => {
  await page.goto("./?preset=bonsai&seed=1&at=10");
  await studio.settings("Grow");
  const [slider, typed] = [
    page.getByRole("slider", { name: "Wind", exact: true }),
    page.getByLabel("Wind, exact value"),
  ];
  await slider.press("Home");
  await slider.press("End");
  await expect(typed).toHaveValue("0.03");
  await typed.fill("0.1");
  await typed.press("Enter");
  await expect.poll(studio.link).toContain("wind=0.1");
  await expect(slider).toHaveAttribute("aria-valuetext", "0.1");
});
