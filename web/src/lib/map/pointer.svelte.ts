import type { LatLng, LatLngLiteral } from "leaflet";
import type { Camera } from "./camera.svelte.ts";
import type { LayerHit, LayerStack } from "./layer-stack.svelte.ts";

interface PointerEvents {
  /** A click, a tap or Enter. */
  onactivate: (position: LatLng, hit: LayerHit | undefined) => void;
  onescape: () => void;
}

const MOUSE_REACH = 6;
const FINGER_REACH = 16;
const HOLD_MS = 450;
/** A finger that slips further than this is dragging the map. */
const HOLD_SLACK = 10;

/** Finds what the mouse, a held finger or the keyboard points at. */
export class Pointer {
  hit = $state.raw<LayerHit>();
  usesKeyboard = $state(false);

  readonly #camera: Camera;
  readonly #stack: LayerStack;
  readonly #events: PointerEvents;
  #search = new AbortController();
  #hold?: { x: number; y: number; timer: ReturnType<typeof setTimeout>; isDone?: boolean };
  #isFinger = false;
  #wasPressed = false;
  #mouse = $state.raw<PointerEvent>();
  /** The hits that N and P step through, and the place reached. */
  #tour?: { hits: Promise<LayerHit[]>; at: number };

  constructor(camera: Camera, stack: LayerStack, events: PointerEvents) {
    this.#camera = camera;
    this.#stack = stack;
    this.#events = events;

    const container = camera.map.getContainer();
    container.addEventListener("pointerdown", (event) => this.#press(event));
    container.addEventListener("pointermove", (event) => this.#move(event));
    container.addEventListener("pointerup", () => clearTimeout(this.#hold?.timer));
    container.addEventListener("pointerleave", ({ pointerType }) => {
      if (pointerType !== "touch") this.#leave();
    });
    container.addEventListener("contextmenu", (event) => {
      if (this.#isFinger) event.preventDefault();
    });
    container.addEventListener("keydown", (event) => this.#type(event));
    container.addEventListener("focus", () => {
      // Leaflet takes the focus by script after a press, which a browser may count as visible.
      this.usesKeyboard = !this.#wasPressed && container.matches(":focus-visible");
      if (this.usesKeyboard) this.lookAgain();
    });
    container.addEventListener("blur", () => {
      this.usesKeyboard = this.#wasPressed = false;
      this.clear();
    });
    camera.map.on({
      click: ({ latlng }) => void this.#click(latlng),
      movestart: () => this.clear(),
    });
  }

  /** Under the mouse. For a finger and the keyboard, it is the middle of the map. */
  get position(): LatLngLiteral {
    const { centre, map } = this.#camera;
    return this.#mouse && !this.usesKeyboard ? map.mouseEventToLatLng(this.#mouse) : centre;
  }

  clear(): void {
    this.#search.abort();
    this.hit = this.#tour = undefined;
  }

  /** For when the picture has changed under a pointer that stands still. */
  lookAgain(): void {
    const { map, hasView } = this.#camera;
    if (this.#tour || !hasView) return;
    if (this.usesKeyboard) void this.#look(map.getCenter(), FINGER_REACH);
    else if (this.#mouse) void this.#look(map.mouseEventToLatLng(this.#mouse), MOUSE_REACH);
  }

  async #look(position: LatLng, reach: number): Promise<void> {
    const signal = this.#restartSearch();
    const hit = await this.#find(position, reach, signal);
    if (!signal.aborted) this.hit = hit;
  }

  #leave(): void {
    this.#mouse = undefined;
    this.clear();
  }

  #press(event: PointerEvent): void {
    clearTimeout(this.#hold?.timer);
    this.#hold = undefined;
    this.usesKeyboard = false;
    this.#wasPressed = true;
    this.#isFinger = event.pointerType === "touch";
    if (!this.#isFinger || !event.isPrimary || !this.#camera.hasView) return;

    this.#leave();
    const position = this.#camera.map.mouseEventToLatLng(event);
    const timer = setTimeout(() => {
      this.#hold!.isDone = true;
      void this.#look(position, FINGER_REACH);
    }, HOLD_MS);
    this.#hold = { x: event.clientX, y: event.clientY, timer };
  }

  #move(event: PointerEvent): void {
    if (event.pointerType === "touch") {
      const { x = 0, y = 0, timer } = this.#hold ?? {};
      if (Math.hypot(event.clientX - x, event.clientY - y) > HOLD_SLACK) clearTimeout(timer);
    } else if (this.#camera.hasView && !this.#camera.isMoving) {
      this.usesKeyboard = false;
      this.#tour = undefined;
      this.#mouse = event;
      this.lookAgain();
    }
  }

  async #click(position: LatLng): Promise<void> {
    if (this.#hold?.isDone) return;
    const reach = this.#isFinger ? FINGER_REACH : MOUSE_REACH;
    const hit = await this.#find(position, reach, new AbortController().signal);
    // A tapped row gets a card. For anything else, the tooltip is all that there is to see.
    if (this.#isFinger && hit?.text) this.hit = hit;
    this.#events.onactivate(position, hit);
  }

  #type(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey || !this.#camera.hasView) return;
    const key = event.key.toLowerCase();
    if (key === "escape") {
      if (this.hit) this.clear();
      else this.#events.onescape();
      return;
    }
    this.usesKeyboard = true;
    if (key === "n" || key === "p") {
      void this.#step(key === "n" ? 1 : -1);
    } else if (key === "enter" || key === " ") {
      event.preventDefault();
      this.#events.onactivate(this.#camera.map.getCenter(), this.hit);
    }
  }

  /** Goes through what is in view, outwards from the middle. */
  async #step(by: number): Promise<void> {
    const tour = (this.#tour ??= { hits: this.#hitsFromMiddle(), at: by > 0 ? -1 : 0 });
    tour.at += by;
    const hits = await tour.hits;
    if (tour !== this.#tour) return;
    if (hits.length === 0) this.#tour = undefined;
    else this.hit = hits.at(tour.at % hits.length);
  }

  async #hitsFromMiddle(): Promise<LayerHit[]> {
    const { map } = this.#camera;
    const [view, middle] = [map.getBounds(), map.getSize().divideBy(2)];
    const hits = await this.#stack.hitsInView(this.#restartSearch()).catch(() => []);
    return hits
      .filter(({ position }) => view.contains(position) && this.#camera.shows(position))
      .map((hit) => {
        return { hit, distance: map.latLngToContainerPoint(hit.position).distanceTo(middle) };
      })
      .sort((a, b) => a.distance - b.distance)
      .map(({ hit }) => hit);
  }

  #restartSearch(): AbortSignal {
    this.#search.abort();
    return (this.#search = new AbortController()).signal;
  }

  /** A look-up that fails finds nothing, and the next movement tries again. */
  async #find(position: LatLng, reach: number, signal: AbortSignal): Promise<LayerHit | undefined> {
    if (!this.#camera.shows(position)) return undefined;
    return this.#stack.hitTest(position, reach, signal).catch(() => undefined);
  }
}
