import type { Random } from "../support/random.ts";
import type { Actor, Scene } from "./scene.ts";

export const EDITED_SHEET = {
  name: "Edited",
  columns: [{ name: "Writer" }, { name: "Step", type: "integer" }, { name: "Note" }],
};

/** Enough to put the entry in a blob, and to call for compaction after two or three of them. */
const LARGE_BATCH = 60;

/** Adds, changes and deletes rows of its own. Each write also raises the step in its first row. */
export class Writer implements Actor {
  readonly pauseMs = 100;
  readonly #sheet: string;
  /** The step in each row but the first, by id, as acknowledged. */
  readonly #rows = new Map<number, number>();
  #firstRow = 0;
  #step = 0;
  #newestSeen = 0;

  constructor(
    private readonly scene: Scene,
    private readonly name: string,
  ) {
    this.#sheet = `/workbooks/${scene.workbook}/sheets/edited`;
  }

  async prepare() {
    [this.#firstRow] = await this.#write({ insert: [{ writer: this.name, step: 0 }] });
  }

  async act(random: Random) {
    const step = this.#step + 1;
    const row = { writer: this.name, step, note: `${step} `.padEnd(300, "x") };
    const insert = Array(random.chance(0.08) ? LARGE_BATCH : 2).fill(row);
    const [changed, ...deleted] = random.sample([...this.#rows.keys()], random.between(0, 6));
    const updated = changed ? [this.#firstRow, changed] : [this.#firstRow];
    const inserted = await this.#write({
      insert,
      update: updated.map((_id) => ({ _id, step })),
      delete: deleted,
    });

    for (const id of [...inserted, ...updated.slice(1)]) this.#rows.set(id, step);
    for (const id of deleted) this.#rows.delete(id);
    this.#step = step;
  }

  async watch() {
    const { caller, findings } = this.scene;
    const least = Math.max(this.#step, this.#newestSeen);
    const query = { filter: `writer eq '${this.name}'`, sort: "-step", pageSize: 1 };
    const [newest] = (await caller.read(`${this.#sheet}/rows`, query)).rows;
    findings.count("reads that must not go back in time");
    findings.require(newest.step >= least, `A read went back from ${least} to ${newest.step}`);
    findings.require(newest._id === this.#firstRow, `Half of ${this.name}'s write was visible`);
    this.#newestSeen = newest.step;
  }

  async verify() {
    const { caller, findings } = this.scene;
    const own = (await caller.allRows(this.#sheet)).filter(({ writer }) => writer === this.name);
    findings.requireSame(
      `The rows of ${this.name}`,
      own.map(({ _id, step }) => `${_id} at step ${step}`),
      [[this.#firstRow, this.#step], ...this.#rows].map(([id, step]) => `${id} at step ${step}`),
    );
  }

  async #write(batch: object): Promise<[number, ...number[]]> {
    const { caller, findings, versions } = this.scene;
    const { version, inserted } = await caller.write(`${this.#sheet}/changes`, batch);
    versions.push(version);
    findings.count("acknowledged writes");
    return inserted;
  }
}
