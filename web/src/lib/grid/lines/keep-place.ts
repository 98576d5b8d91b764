import type { GridModel } from "../grid-model.svelte.ts";
import type { Shown } from "./lines.svelte.ts";

/** Notes where the reader is among the lines on show. The result puts them there among the next. */
export function keepPlace(grid: GridModel): (before: Shown | undefined, now: Shown) => void {
  const { lines, viewport, cursor, selection, details } = grid;
  const first = viewport.first;
  const firstId = lines.rowAt(first)?._id;
  const intoFirst = viewport.top - viewport.topOf(first);
  const wasAtTop = viewport.top === 0;
  const position = cursor.position;
  const placeOnPage = position.index - lines.from;
  const cursorId = position.area === "body" ? cursor.row?._id : undefined;

  function followRows() {
    const movedFirst = firstId === undefined ? undefined : lines.indexOnPage(firstId);
    if (movedFirst !== undefined && movedFirst !== first && !wasAtTop) {
      viewport.scrollTo(viewport.topOf(movedFirst) + intoFirst);
    }
    if (cursorId === undefined) return;
    const index = lines.indexOnPage(cursorId);
    if (index !== undefined) cursor.place({ ...position, index });
    else if (cursor.isEngaged && selection.ids.every((id) => id === cursorId)) {
      // The row has left, and keys must not act on one that cannot be seen.
      selection.adopt(cursor.row ? [cursor.row._id] : []);
    }
  }

  function startOver(keepsFirst: boolean) {
    viewport.scrollTo(keepsFirst ? viewport.topOf(first) : 0);
    cursor.isEngaged = false;
    if (position.area === "body") {
      cursor.place({ ...position, index: keepsFirst ? first : lines.from + placeOnPage });
    }
    cursor.findActiveRow();
  }

  return (before, now) => {
    const isSameOrder = before?.reading.orderKey === now.reading.orderKey;
    if (isSameOrder) details.followRows();
    else {
      details.closeAll();
      selection.afterNewOrder();
    }

    if (isSameOrder && before.page === now.page && before.pageSize === now.pageSize) followRows();
    else startOver(isSameOrder && first >= lines.from && first < lines.to);
  };
}
