import { treeLookShape, type TreeNode } from "#shared/api/reports/content.ts";
import { namingColumn } from "#shared/sheets/naming-column.ts";
import { treeLimits } from "#shared/tree-limits.ts";
import type { Cell } from "#shared/values/cell.ts";
import { boxOf, caption, membersOf, type Binder } from "../binder.ts";
import { at, placed } from "../context.ts";
import { tryPicture } from "../files.ts";
import { formatterOf } from "../formats.ts";
import { claimLines } from "../room.ts";
import { openLevels, type Forest, type Level } from "../tree-levels.ts";
import { shownColumn } from "../variables.ts";

/** A node takes about as long to lay out as so many cells. */
const CELLS_A_NODE = 10;

/** Gives the nodes of a level, by position, their texts and pictures. */
async function label({ definition, frame, context }: Level, nodes: [number, TreeNode][]) {
  const positions = nodes.map(([position]) => position);
  const read = async (member: string, id: string | undefined) => {
    if (id === undefined) return undefined;
    const column = await placed(at(context, member), () => shownColumn(frame.sheet, id));
    const format = formatterOf(column, undefined, context);
    const cells: Cell[] = await frame.cellsAt(column, positions);
    return { column, texts: cells.map((cell) => format(cell).trim()) };
  };
  const labels = await read("label", definition.label ?? namingColumn(frame.sheet)?.id);
  const details = await read("secondLine", definition.secondLine);
  const pictures = await read("picture", definition.picture);

  // As on screen: "Order 10001", where a number alone would say too little.
  const prefix = labels && labels.column.type !== "text" ? `${labels.column.name} ` : "";
  for (const [index, [position, node]] of nodes.entries()) {
    const [text, detail, picture] = [labels, details, pictures].map((each) => each?.texts[index]);
    node.label = text ? prefix + text : `Row ${frame.idAt(position)}`;
    if (detail) node.details = [detail];
    if (picture && (await tryPicture(picture, context))) node.picture = picture;
    context.work.spend("characters", node.label.length + (detail?.length ?? 0));
  }
}

export const bindDataTree: Binder<"dataTree"> = async (element, context) => {
  const { depth = treeLimits.printedDepth, layout } = element;
  const levels = await openLevels([element, ...(element.levels ?? [])], context);
  const isAllOpen = levels.every(({ definition }) => definition.expanded === undefined);
  const open = levels.map(({ definition }) => new Set(definition.expanded));
  const made = levels.map((): [number, TreeNode][] => []);
  // A chart puts nodes side by side.
  const counting =
    layout === "chart" ? { ...context, room: { ...context.room, linePages: 0 } } : context;

  function nodesOf(
    index: number,
    rows: readonly number[],
    forest: Forest,
    generation: number,
  ): TreeNode[] {
    const [level, lower] = [levels[index]!, levels[index + 1]];
    return rows.slice(0, claimLines(rows.length, CELLS_A_NODE, counting)).map((position) => {
      const node: TreeNode = { label: "" };
      made[index]!.push([position, node]);
      const nested = forest.children.get(position) ?? [];
      const below = lower?.forestOf(lower.under(position));
      const count = nested.length + (below?.tops.length ?? 0);
      if (count === 0) return node;

      const isOpen = isAllOpen || open[index]!.has(level.frame.idAt(position));
      if (isOpen && generation < depth) {
        node.children = [
          ...nodesOf(index, nested, forest, generation + 1),
          ...(below ? nodesOf(index + 1, below.tops, below, generation + 1) : []),
        ];
        return node;
      }
      if (isOpen && element.depth === undefined) {
        context.warnings.add("tree-too-deep", `Only ${depth} generations of a tree are printed.`);
      }
      node.folded = count;
      return node;
    });
  }

  const forest = levels[0]!.forestOf(Array.from(levels[0]!.positions));
  const nodes = nodesOf(0, forest.tops, forest, 1);
  for (const [index, level] of levels.entries()) await label(level, made[index]!);
  if (nodes.length === 0) return [caption("No rows")];
  return [{ ...boxOf(element), ...membersOf(element, treeLookShape), kind: "tree", nodes }];
};
