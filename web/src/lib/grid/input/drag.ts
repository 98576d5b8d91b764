/** A press that moves less than this is a click. */
const SLACK = 4;

export interface Point {
  x: number;
  y: number;
}

interface DragHandlers {
  /** Called on every frame of the drag, so that it can scroll while the pointer rests at an edge. */
  onmove: (point: Point) => void;
  /** Not called for a click. `isDropped` is false after Escape. */
  onend?: (isDropped: boolean) => void;
}

/** Follows a pointer from a press until it is let go. The click that ends a drag is swallowed. */
export function followDrag(press: PointerEvent, { onmove, onend }: DragHandlers): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let point: Point | undefined;
  let frame = 0;

  function step() {
    onmove(point!);
    frame = requestAnimationFrame(step);
  }

  function move({ clientX: x, clientY: y, pointerId }: PointerEvent) {
    if (pointerId !== press.pointerId) return;
    if (!point && Math.hypot(x - press.clientX, y - press.clientY) < SLACK) return;
    const isFirst = !point;
    point = { x, y };
    if (isFirst) step();
  }

  function end(isDropped: boolean) {
    listening.abort();
    cancelAnimationFrame(frame);
    if (!point) return;
    if (isDropped) onmove(point);
    onend?.(isDropped);
    const swallow = (click: Event) => click.stopPropagation();
    addEventListener("click", swallow, { capture: true, once: true });
    setTimeout(() => removeEventListener("click", swallow, { capture: true }));
  }

  function cancelOnEscape(event: KeyboardEvent) {
    if (event.key !== "Escape") return;
    event.stopPropagation();
    end(false);
  }

  addEventListener("pointermove", move, options);
  addEventListener("pointerup", () => end(true), options);
  addEventListener("pointercancel", () => end(false), options);
  addEventListener("keydown", cancelOnEscape, options);
}

/** How far to scroll in a frame while the pointer is beyond `low` or `high`. */
export const overshoot = (at: number, low: number, high: number): number =>
  Math.round((Math.min(at - low, 0) + Math.max(at - high, 0)) / 3);
