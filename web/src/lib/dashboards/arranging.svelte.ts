import type { Panel } from "#shared/api/views/dashboard.ts";
import { moved, replaced, resized } from "./arrange.ts";
import { sizeOf } from "./panel-kinds.ts";

const ARROWS: Record<string, [across: number, down: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Moves and resizes panels by pointer and by keyboard. */
export class Arranging {
  /** The panels as they would be if the pointer were let go now. */
  draft = $state.raw<Panel[]>();
  draggedId = $state<string>();
  /** For screen readers: what the last key did. */
  news = $state("");

  constructor(
    private readonly panels: () => Panel[],
    private readonly commit: (panels: Panel[]) => void,
  ) {}

  /** Arrows move the panel in the reading order, and with Shift change its size. */
  press(event: KeyboardEvent, panel: Panel): void {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const [across, down] = arrow;
    const { width, height } = sizeOf(panel);
    const panels = this.panels();
    const next = event.shiftKey
      ? replaced(panels, resized(panel, width + across, height + down))
      : moved(panels, panel, panels.indexOf(panel) + across + down);

    const place = next.findIndex(({ id }) => id === panel.id);
    const size = sizeOf(next[place]!);
    this.news = `Panel ${place + 1} of ${next.length}, ${size.width} wide and ${size.height} high`;
    this.commit(next);
  }

  move(start: PointerEvent, panel: Panel): void {
    const root = (start.currentTarget as Element).getRootNode() as Document | ShadowRoot;
    let passedId: string | undefined;
    this.#drag(start, panel, ({ clientX, clientY }, panels) => {
      const under = root.elementFromPoint(clientX, clientY)?.closest<HTMLElement>("[data-panel]");
      const id = under?.dataset.panel;
      // A large panel may still be under the pointer after it has made way.
      if (id === undefined || id === passedId) return panels;
      passedId = id;
      return moved(
        panels,
        panel,
        panels.findIndex((other) => other.id === id),
      );
    });
  }

  resize(start: PointerEvent, panel: Panel): void {
    const frame = (start.currentTarget as Element).closest("[data-panel]")!;
    const box = frame.getBoundingClientRect();
    const gap = parseFloat(getComputedStyle(frame.parentElement!).rowGap);
    const { width, height } = sizeOf(panel);
    const grown = (tracks: number, pixels: number, by: number) =>
      tracks + Math.round((by * tracks) / (pixels + gap));

    this.#drag(start, panel, ({ clientX, clientY }, panels) => {
      const wider = grown(width, box.width, clientX - start.clientX);
      const higher = grown(height, box.height, clientY - start.clientY);
      return replaced(panels, resized(panel, wider, higher));
    });
  }

  #drag(
    start: PointerEvent,
    { id }: Panel,
    follow: (at: PointerEvent, panels: Panel[]) => Panel[],
  ) {
    if (start.button !== 0) return;
    const handle = start.currentTarget as HTMLElement;
    const listening = new AbortController();
    const { signal } = listening;
    const stop = () => {
      listening.abort();
      this.draft = this.draggedId = undefined;
    };
    const step = (at: PointerEvent) => {
      this.draggedId = id;
      this.draft = follow(at, this.draft ?? this.panels());
    };
    const drop = () => {
      if (this.draft) this.commit(this.draft);
      stop();
    };

    handle.setPointerCapture(start.pointerId);
    handle.addEventListener("pointermove", step, { signal });
    handle.addEventListener("pointerup", drop, { signal });
    handle.addEventListener("pointercancel", stop, { signal });
    window.addEventListener("keydown", ({ key }) => key === "Escape" && stop(), { signal });
  }
}
