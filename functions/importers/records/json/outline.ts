import { limits } from "#shared/limits.ts";
import { MOST_FIELDS } from "../refusals.ts";
import { toJson, type Value } from "../value.ts";
import { JsonParser, type Container, type JsonVisitor, type Path } from "./parser.ts";

/** A value of the file. Objects list their first members, and arrays only count theirs. */
export interface Outline {
  kind: Container | "scalar";
  keys: readonly string[];
  line: number;
  /** Its members in all, and those that are objects or arrays. */
  size: number;
  objects: number;
  arrays: number;
  members: Map<string, Outline>;
  /** A scalar, or the first scalars of an array, cut short. */
  samples: string[];
}

export interface FileOutline {
  /** Absent in a file with no value. */
  root: Outline | undefined;
  /** More values follow the first, as in NDJSON. */
  isSequence: boolean;
}

const SAMPLE_LENGTH = limits.nameLength + 1;

const sampleOf = (value: Value) =>
  structuredClone((typeof value === "string" ? value : toJson(value)).slice(0, SAMPLE_LENGTH));

class Outliner implements JsonVisitor, FileOutline {
  root: Outline | undefined;
  isSequence = false;
  /** The open containers by depth, where they are outlined. */
  private readonly open: (Outline | undefined)[] = [];
  private count = 0;

  /** The rest of the file cannot change how it is read. */
  get isSettled(): boolean {
    const { root } = this;
    return (
      this.isSequence || (root?.kind === "array" && root.size > 0 && root.objects === root.size)
    );
  }

  builds(path: Path, container: Container, line: number): boolean {
    this.open[path.length] = this.add(path, container, line);
    return false;
  }

  found(path: Path, value: Value, line: number): void {
    const parent = this.open[path.length - 1];
    const holder =
      this.add(path, "scalar", line) ?? (parent?.kind === "array" ? parent : undefined);
    if (holder && holder.samples.length < limits.sheetColumns) holder.samples.push(sampleOf(value));
  }

  private add(path: Path, kind: Outline["kind"], line: number): Outline | undefined {
    const outline = (keys: string[]): Outline => {
      return { kind, keys, line, size: 0, objects: 0, arrays: 0, members: new Map(), samples: [] };
    };
    if (path.length === 1) {
      if (!this.root) return (this.root = outline([]));
      this.isSequence = true;
      return undefined;
    }

    const parent = this.open[path.length - 1];
    if (!parent) return undefined;
    parent.size++;
    if (kind === "object") parent.objects++;
    if (kind === "array") parent.arrays++;
    if (parent.kind === "array") return undefined;

    const key = path.at(-1) as string;
    if (parent.members.has(key)) return parent.members.get(key);
    if (parent.members.size > limits.sheetColumns || this.count >= MOST_FIELDS) return undefined;
    this.count++;
    const member = outline([...parent.keys, structuredClone(key)]);
    parent.members.set(member.keys.at(-1)!, member);
    return member;
  }
}

/** Reads as much of a file as it takes to tell where its records are. */
export async function outlineJson(pieces: AsyncIterable<string>): Promise<FileOutline> {
  const outliner = new Outliner();
  const parser = new JsonParser(outliner);
  for await (const piece of pieces) {
    parser.push(piece);
    if (outliner.isSettled) return outliner;
  }
  parser.finish();
  return outliner;
}
