import { posix } from "node:path";
import type { SourceFile } from "../importer.ts";
import { elementsOf, type Attributes } from "./xml.ts";

export interface Relationship {
  id: string | undefined;
  /** The last word of its type: `worksheet`, `styles`, `table`. */
  kind: string;
  /** As written. */
  target: string;
  /** Absent where it is missing, or outside the workbook. Nothing outside is ever fetched. */
  part: SourceFile | undefined;
}

/** The files of a workbook's zip, and how they refer to each other. */
export class Parts {
  private readonly byPath: Map<string, SourceFile>;

  constructor(entries: readonly SourceFile[]) {
    this.byPath = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  }

  get(path: string): SourceFile | undefined {
    return this.byPath.get(path.toLowerCase());
  }

  async relationshipsOf({ name }: SourceFile): Promise<Relationship[]> {
    const folder = posix.dirname(name);
    const list = this.get(`${folder}/_rels/${posix.basename(name)}.rels`);
    // Every cell may have a hyperlink, and none is read.
    const isNeeded = ({ Type = "" }: Attributes) => !Type.endsWith("/hyperlink");
    const elements = list ? await elementsOf(list, "Relationship", isNeeded) : [];
    return elements.map(({ Id, Type = "", Target = "" }) => ({
      id: Id,
      kind: posix.basename(Type),
      target: Target,
      part: this.get(posix.resolve("/", folder, Target.replaceAll("\\", "/")).slice(1)),
    }));
  }
}
