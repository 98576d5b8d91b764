import { Problem } from "#shared/problem.ts";
import { formatCount, quote } from "#shared/wording.ts";
import type { SourceFile } from "../importer.ts";

export const ARCHIVE_LIMITS = { bytes: 4 * 2 ** 30, entries: 10_000 };

const CURE = "Split it into smaller archives, and upload those.";

/** What an upload may still expand to. Archives inside an archive draw on the outer one's. */
export class Allowance {
  private static readonly byMember = new WeakMap<SourceFile, Allowance>();
  private bytes = 0;
  private entries = 0;

  private constructor(private readonly name: string) {}

  static of(archive: SourceFile): Allowance {
    return Allowance.byMember.get(archive) ?? new Allowance(archive.name);
  }

  extendTo(member: SourceFile): SourceFile {
    Allowance.byMember.set(member, this);
    return member;
  }

  takeBytes(count: number): void {
    if ((this.bytes += count) <= ARCHIVE_LIMITS.bytes) return;
    const limit = `${ARCHIVE_LIMITS.bytes / 2 ** 30} GiB, the limit for an archive`;
    const detail = `${quote(this.name)} expands to more than ${limit}. ${CURE}`;
    throw new Problem(422, "archive-too-large", detail);
  }

  takeEntries(count: number): void {
    if ((this.entries += count) <= ARCHIVE_LIMITS.entries) return;
    const limit = `${formatCount(ARCHIVE_LIMITS.entries)} entries, the limit for an archive`;
    const detail = `${quote(this.name)} has more than ${limit}. ${CURE}`;
    throw new Problem(422, "too-many-entries", detail);
  }
}
