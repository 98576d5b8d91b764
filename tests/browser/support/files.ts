import type { Page } from "@playwright/test";

export interface TestFile {
  name: string;
  /** Each character is one byte, so that a file can also be something other than text. */
  text: string;
}

export const csv = (name: string, lines: string[]): TestFile => ({
  name,
  text: `${lines.join("\n")}\n`,
});

/** Station 1 to 130, on a lattice of 13 by 10 with 4° between neighbours. */
export const stations = Array.from({ length: 130 }, (_, index) => ({
  name: `Station ${index + 1}`,
  kind: index % 2 === 0 ? "river" : "coast",
  // A shuffle of 0 to 129, since 37 and 130 share no factor.
  depth: (index * 37) % 130,
  latitude: 10.5 + 4 * Math.floor(index / 13),
  longitude: -20.5 + 4 * (index % 13),
}));

export const stationsFile = csv("stations.csv", [
  "Name,Kind,Depth,Latitude,Longitude",
  ...stations.map((station) => Object.values(station).join(",")),
]);

/** Drops a file on the page, as from the desktop. */
export async function dropFile(page: Page, file: TestFile): Promise<void> {
  const dataTransfer = await page.evaluateHandle(({ name, text }) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([Uint8Array.from(text, (byte) => byte.charCodeAt(0))], name));
    return transfer;
  }, file);
  for (const type of ["dragenter", "dragover", "drop"]) {
    await page.getByRole("main").dispatchEvent(type, { dataTransfer });
  }
}
