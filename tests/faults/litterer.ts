import type { Random } from "../support/random.ts";
import type { Actor, Scene } from "./scene.ts";
import { cancel, sendFile } from "./uploads.ts";

const FILE = "town,people\nOslo,700000\nLeeds,800000\n";

/** Makes work for the clean-up: abandons and cancels uploads, and deletes workbooks in mid-import. */
export class Litterer implements Actor {
  readonly pauseMs = 3_000;
  readonly #kept: string[];

  constructor(private readonly scene: Scene) {
    this.#kept = [scene.workbook];
  }

  async act(random: Random) {
    const { scene } = this;
    const { id: workbook } = await scene.caller.write("/workbooks", { name: "Litter" });
    const options = { filename: "towns.csv", workbook };
    const unfinished = await sendFile(scene, FILE, options, 1);
    if (random.chance(0.5)) await cancel(scene, unfinished);
    scene.findings.count("uploads abandoned or cancelled");
    if (random.chance(0.3)) {
      this.#kept.push(workbook);
      return;
    }
    await sendFile(scene, FILE, options);
    await scene.caller.send("DELETE", `/workbooks/${workbook}`, { allow: [404] });
    scene.findings.count("workbooks deleted during an import");
  }

  async verify() {
    const { workbooks } = await this.scene.caller.read("/workbooks");
    const found = workbooks.map(({ id }: { id: string }) => id);
    this.scene.findings.requireSame("The workbooks", found, this.#kept);
  }
}
