import {
  linkListSchema,
  linkSchema,
  linkSuggestionListSchema,
  newLinkSchema,
  type Link,
} from "#shared/api/links.ts";
import { rowPageSchema, rowsQuerySchema } from "#shared/api/rows.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { readRoute, writeRoute } from "../http/define.ts";
import { holdsAnyOf } from "../queries/lookup.ts";
import { pageReply } from "../queries/paging.ts";
import { parseRowId, requireRows } from "../sheets/stored-rows.ts";
import {
  requireColumn,
  requireSheet,
  type LinkEnd,
  type LinkState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { asChildCells, describeLink, linkBetween, resolveLink } from "./link-ends.ts";
import { suggestLinks } from "./suggestions/suggest.ts";

function requireLink(links: readonly LinkState[], id: string): LinkState {
  const link = links.find((candidate) => candidate.id === id);
  if (link) return link;
  throw new Problem(
    404,
    "link-not-found",
    `There is no link ${quote(id)} here. The workbook's /links lists them.`,
  );
}

function endOf(workbook: WorkbookState, end: Link["from"]): LinkEnd {
  const sheet = requireSheet(workbook, end.sheet, 422);
  const column = requireColumn(sheet, end.column, 422);
  if (column.type === "geometry") {
    throw new Problem(
      422,
      "invalid-link",
      `${quote(column.id)} holds shapes, which cannot be keys.`,
    );
  }
  return { sheet: sheet.number, column: column.number };
}

const spell = ({ from, to }: Omit<Link, "id">): string =>
  `${quote(`${from.sheet}.${from.column}`)} to ${quote(`${to.sheet}.${to.column}`)}`;

const listLinks = readRoute(
  {
    path: "/workbooks/{workbook}/links",
    name: "listLinks",
    summary: "The links between a workbook's sheets",
    access: "anyone",
    response: { status: 200, schema: linkListSchema },
  },
  ({ workbook }) => ({
    json: { links: workbook.links.map((link) => describeLink(workbook, link)) },
  }),
);

const listLinkSuggestions = readRoute(
  {
    path: "/workbooks/{workbook}/link-suggestions",
    name: "listLinkSuggestions",
    summary: "Links that the columns' names and values point to, and that do not exist yet",
    access: "editor",
    response: { status: 200, schema: linkSuggestionListSchema },
  },
  async ({ workbook }) => ({ json: { suggestions: await suggestLinks(workbook) } }),
);

const addLink = writeRoute(
  {
    method: "POST",
    path: "/workbooks/{workbook}/links",
    name: "addLink",
    summary: "Say that a child's column refers to a parent's",
    access: "editor",
    body: newLinkSchema,
    response: { status: 201, schema: linkSchema },
  },
  ({ workbook, body }) => {
    const [from, to] = [endOf(workbook, body.from), endOf(workbook, body.to)];
    if (from.sheet === to.sheet && from.column === to.column) {
      throw new Problem(
        422,
        "invalid-link",
        "A column cannot refer to itself. Choose two columns.",
      );
    }
    const link = linkBetween(from, to);
    if (workbook.links.some(({ id }) => id === link.id)) {
      throw new Problem(
        409,
        "link-exists",
        `The link from ${spell(body)} exists, with the id ${link.id}.`,
      );
    }
    return {
      summary: `Linked ${spell(body)}`,
      operations: [{ kind: "links", links: [...workbook.links, link] }],
      result: (next) => ({ json: describeLink(next, link) }),
    };
  },
);

const deleteLink = writeRoute(
  {
    method: "DELETE",
    path: "/workbooks/{workbook}/links/{link}",
    name: "deleteLink",
    summary: "Remove a link, leaving the rows as they are",
    access: "editor",
    response: { status: 204 },
  },
  ({ workbook, parameters }) => {
    const link = requireLink(workbook.links, parameters.link);
    return {
      summary: `Removed the link from ${spell(describeLink(workbook, link))}`,
      operations: [{ kind: "links", links: workbook.links.filter((other) => other !== link) }],
      result: () => ({}),
    };
  },
);

const listChildren = readRoute(
  {
    path: "/workbooks/{workbook}/sheets/{sheet}/rows/{row}/children/{link}",
    name: "listChildren",
    summary: "A page of the rows that refer to this one along a link",
    access: "anyone",
    query: rowsQuerySchema,
    response: { status: 200, schema: rowPageSchema },
  },
  async ({ workbook, parameters, query }) => {
    const sheet = requireSheet(workbook, parameters.sheet);
    const inward = workbook.links.filter(({ to }) => to.sheet === sheet.number);
    const { child, parent } = resolveLink(workbook, requireLink(inward, parameters.link));
    const [row] = await requireRows(sheet, [parseRowId(sheet, parameters.row)]);
    const keys = asChildCells([row!.cells[sheet.columns.indexOf(parent.column)]!], parent, child);
    return pageReply(child.sheet, workbook.version, query, (frame) => [
      holdsAnyOf(frame, child.column, keys),
    ]);
  },
);

export const linkRoutes = [listLinks, listLinkSuggestions, addLink, deleteLink, listChildren];
