import type { RefreshMode } from "#shared/api/refresh.ts";
import type { Actor, Scene } from "./scene.ts";
import { outcomeOf, sendFile } from "./uploads.ts";

/** More than one block. */
const ROWS = 300;
/** Each file has this many keys that the one before it lacks. */
const SHIFT = 20;

type Line = `${number},${number}`;

/** Sends a sheet one file after another. Every row says which file it came with. */
export class Refresher implements Actor {
  readonly pauseMs = 100;
  readonly #sheet: string;
  #expected: Line[] = [];
  #sent = 0;
  #imported = 0;

  constructor(
    private readonly scene: Scene,
    private readonly mode: RefreshMode,
  ) {
    this.#sheet = `/workbooks/${scene.workbook}/sheets/${mode}`;
  }

  prepare() {
    return this.#refresh({});
  }

  act() {
    const { mode } = this;
    return this.#refresh({ sheet: mode, mode, ...(mode === "merge" && { key: "code" }) });
  }

  async #refresh(options: Record<string, string>) {
    const { scene, mode } = this;
    const file = ++this.#sent;
    const lines = Array.from({ length: ROWS }, (_, row): Line => `${file * SHIFT + row},${file}`);
    const id = await sendFile(scene, ["code,file", ...lines].join("\n"), {
      ...options,
      filename: `${mode}.csv`,
      workbook: scene.workbook,
    });
    const { state, version } = await outcomeOf(scene, id);
    if (state !== "done") return;

    const isKept = (line: Line) =>
      mode === "append" || (mode === "merge" && Number.parseInt(line) < file * SHIFT);
    this.#expected = [...this.#expected.filter(isKept), ...lines];
    this.#imported = file;
    scene.versions.push(version!);
    scene.findings.count(`imports by ${mode}`);
  }

  /** One answer holds the sheet's newest rows, which must be all of one file. */
  async watch() {
    const { caller, findings } = this.scene;
    const least = this.#imported;
    const query = { sort: "-file", pageSize: ROWS + 1, select: "file" };
    const { rows, total } = await caller.read(`${this.#sheet}/rows`, query);
    const newest = rows[0]?.file;
    const count = rows.filter(({ file }: { file: number }) => file === newest).length;
    const isWhole = { replace: total === ROWS, append: total % ROWS === 0, merge: true }[this.mode];
    findings.count("reads that must show whole imports");
    findings.require(
      count === ROWS && isWhole,
      `${this.mode} showed ${count} rows of a file, and ${total} in all`,
    );
    findings.require(newest >= least, `${this.mode} went back from file ${least} to ${newest}`);
  }

  async verify() {
    const rows = await this.scene.caller.allRows(this.#sheet);
    const found = rows.map(({ code, file }) => `${code},${file}`);
    this.scene.findings.requireSame(`The rows of ${this.mode}`, found, this.#expected);
  }
}
