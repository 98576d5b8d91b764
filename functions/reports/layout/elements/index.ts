import type { Block } from "../block.ts";
import { boxed } from "../box.ts";
import { type Context, styled } from "../context.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import type { Reference } from "../marks.ts";
import { stack } from "../stack.ts";
import { lookOf } from "../text/look.ts";
import { Paragraph } from "../text/paragraph.ts";
import { plainText, type Run } from "../text/runs.ts";
import { paragraphBlock, textBlock } from "../text/text-block.ts";
import { COLUMN_GAP, flowing } from "./columns.ts";

const MOST_LEVELS = 3;

type Mention = Extract<Reference, { kind: "term" }>;

interface Entry {
  /** The first on each page. */
  mentions: Mention[];
  below: Map<string, Entry>;
}

function gather(references: readonly Reference[]): Map<string, Entry> {
  const root: Entry = { mentions: [], below: new Map() };
  for (const mention of references) {
    if (mention.kind !== "term") continue;
    const names = plainText(mention.term).split(" > ").filter(Boolean);
    if (names.length > MOST_LEVELS) names.push(names.splice(MOST_LEVELS - 1).join(", "));
    let entry = root;
    for (const name of names) {
      if (!entry.below.has(name)) entry.below.set(name, { mentions: [], below: new Map() });
      entry = entry.below.get(name)!;
    }
    if (entry.mentions.at(-1)?.page !== mention.page) entry.mentions.push(mention);
  }
  return root.below;
}

/** Such as `2, 5–7`, each a link. */
function pageRuns(mentions: readonly Mention[], context: Context): Run[] {
  const plain = lookOf(context);
  const look = lookOf(styled(context, { color: context.report.accent }));
  return mentions.flatMap(({ page, label, anchor }, at) => {
    const follows = mentions[at - 1]?.page === page - 1;
    if (follows && mentions[at + 1]?.page === page + 1) return [];
    return [
      { text: follows ? "–" : ", ", look: follows ? look : plain },
      { text: label, look, to: { anchor } },
    ];
  });
}

const sorted = (entries: Map<string, Entry>, collator: Intl.Collator) =>
  [...entries].sort(([a], [b]) => collator.compare(a, b));

function entryBlocks(
  [name, entry]: [string, Entry],
  level: number,
  collator: Intl.Collator,
  context: Context,
): Block[] {
  const runs = [{ text: name, look: lookOf(context) }, ...pageRuns(entry.mentions, context)];
  const spec = {
    padding: { left: level * context.style.size * 1.2 },
    keepWithNext: entry.below.size > 0,
  };
  return [
    boxed(paragraphBlock(new Paragraph(runs), "left"), spec, "left"),
    ...sorted(entry.below, collator).flatMap((below) =>
      entryBlocks(below, level + 1, collator, context),
    ),
  ];
}

/** Digits, signs and scripts without an alphabet stand under no letter. */
const initialOf = (name: string) => /^\p{Lu}/u.exec(name.toUpperCase())?.[0] ?? "";

export const index: ElementKind<ElementOf<"index">> = {
  style: (_, { style }) => ({ size: style.size * 0.95, align: "left" }),

  block({ columns = 2 }, context) {
    const { culture = "en" } = context.report.document;
    const collator = new Intl.Collator(culture, { numeric: true });
    const alphabet = new Intl.Collator(culture, { sensitivity: "base" });
    const { size } = context.style;
    const letters = styled(context, { bold: true, color: context.report.accent });

    let initial = "";
    const blocks = sorted(gather(context.references()), collator).flatMap((entry) => {
      const own = entryBlocks(entry, 0, collator, context);
      const next = initialOf(entry[0]);
      if (alphabet.compare(next, initial) === 0) return own;
      // É stands under E, unless the language has it as a letter of its own.
      const bare = next.normalize("NFD").charAt(0);
      initial = alphabet.compare(bare, next) === 0 ? bare : next;
      return [
        { ...textBlock(initial, letters), spaceBefore: size * 0.8, keepWithNext: true },
        ...own,
      ];
    });
    const shares = Array.from({ length: columns }, () => 1);
    return {
      ...flowing(stack(blocks), { shares, gap: COLUMN_GAP, pen: undefined }, true),
      spaceAfter: size,
    };
  },
};
