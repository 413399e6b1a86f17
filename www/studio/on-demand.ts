/** Code that is fetched when it is first needed. A browser's own words for a failure name only a file. */
export async function onDemand<Module>(loading: Promise<Module>): Promise<Module> {
  try {
    return await loading;
  } catch (cause) {
    const advice = "The page needs a connection once, to fetch its tools. Connect, and reload.";
    throw new Error(advice, { cause });
  }
}
