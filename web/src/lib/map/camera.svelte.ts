import { map as leafletMap, type LatLngLiteral, type Map as LeafletMap, type Point } from "leaflet";
import { createSubscriber } from "svelte/reactivity";
import type { Bbox } from "#shared/api/common.ts";
import { MAX_ZOOM } from "#shared/maps/choices.ts";
import { nearestLongitude } from "#shared/maps/antimeridian.ts";
import {
  CLOSEST_FIT,
  MARGIN,
  viewportAround,
  WHOLE_WORLD,
  worldWidth,
} from "#shared/maps/fitting.ts";
import { boundsInView } from "#shared/maps/view-bounds.ts";
import { formatViewport, parseViewport, ZOOM_STEP, type Viewport } from "#shared/maps/viewport.ts";

interface CameraEvents {
  /** The reader has moved the map. */
  onmove: (viewport: Viewport) => void;
  /** Whoever moved or resized it. */
  onbounds: (bounds: Bbox) => void;
}

export interface FitOptions {
  maxZoom?: number;
  animate?: boolean;
  /** Leaves more of the surroundings in view. */
  roomy?: boolean;
}

/** A point on the seam of a whole world may be rounded to either side of it. */
const SEAM_DEGREES = 1;
const FLIGHT_SECONDS = 0.9;

/** Makes a Leaflet map and moves it, so that the components can stay declarative. */
export class Camera {
  readonly map: LeafletMap;
  /** Nothing can be drawn or placed before this. */
  hasView = $state(false);
  isMoving = $state(false);
  isZooming = $state(false);

  readonly #trackMoves = createSubscriber((update) => {
    this.map.on("move moveend", update);
    return () => void this.map.off("move moveend", update);
  });
  readonly #events: CameraEvents;
  readonly #resizes: ResizeObserver;
  readonly #animates = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  /** False while the map is moved by its owner, who needs no telling. */
  #isReadersMove = false;
  #lastSeen = "";
  /** What was last fitted, until the reader moves away. It is fitted again on a resize. */
  #fitted?: { box: Bbox | null; options: FitOptions };

  constructor(container: HTMLElement, events: CameraEvents) {
    this.#events = events;
    this.map = leafletMap(container, {
      maxZoom: MAX_ZOOM,
      zoomSnap: ZOOM_STEP,
      zoomControl: false,
      attributionControl: false,
      trackResize: false,
      zoomAnimation: this.#animates,
      fadeAnimation: false,
      inertia: this.#animates,
    });
    this.map.on({
      movestart: () => (this.isMoving = true),
      zoomanim: () => (this.isZooming = true),
      moveend: () => this.#afterMove(),
    });
    for (const type of ["pointerdown", "wheel", "keydown"]) {
      container.addEventListener(type, () => (this.#isReadersMove = true), {
        capture: true,
        passive: true,
      });
    }
    this.#resizes = new ResizeObserver(() => this.#resize());
    this.#resizes.observe(container);
  }

  /** Reactive, as is `pointOf`. */
  get centre(): LatLngLiteral {
    this.#trackMoves();
    return this.map.getCenter();
  }

  get size(): Point {
    this.#trackMoves();
    return this.map.getSize();
  }

  /** The pixels on either side of a world that is narrower than the container. */
  get sideRoom(): number {
    return Math.max((this.size.x - worldWidth(this.map.getZoom())) / 2, 0);
  }

  /** Whether a position lies in the one copy of the world that is shown. */
  shows({ lng }: LatLngLiteral): boolean {
    return Math.abs(lng - this.centre.lng) <= 180 + SEAM_DEGREES;
  }

  /** Where a position is in the container, in the copy of the world that is in view. */
  pointOf(position: LatLngLiteral): Point {
    return this.map.latLngToContainerPoint(this.nearest(position));
  }

  nearest({ lat, lng }: LatLngLiteral): LatLngLiteral {
    return { lat, lng: nearestLongitude(lng, this.centre.lng) };
  }

  show(viewport: Viewport): void {
    // The owner's echo of an earlier move must not snatch the map from a reader who moves on.
    const isHeld = this.isMoving && this.#isReadersMove;
    if (isHeld || formatViewport(viewport) === this.#lastSeen) return;
    this.#isReadersMove = false;
    this.#fitted = undefined;
    const { latitude, longitude, zoom } = viewport;
    this.map.setView([latitude, longitude], zoom, { animate: false });
  }

  /** Without a box, the whole world. The owner is not told of the move. */
  fit(box: Bbox | null, options: FitOptions = {}): void {
    this.#isReadersMove = false;
    this.#fitted = { box, options };
    this.#moveTo(box ?? WHOLE_WORLD, options);
  }

  /** As `fit`, on the reader's behalf. */
  goTo(box: Bbox, options: FitOptions = {}): void {
    this.#isReadersMove = true;
    this.#moveTo(box, options);
  }

  zoomBy(steps: number, centre: LatLngLiteral = this.map.getCenter()): void {
    this.#isReadersMove = true;
    this.map.setView(centre, Math.round(this.map.getZoom()) + steps);
  }

  panTo(position: LatLngLiteral): void {
    this.#isReadersMove = true;
    this.map.panTo(position, { animate: false });
  }

  /** Brings a position into view, and out from under `cover`. */
  reveal(position: LatLngLiteral, cover?: Element | null): void {
    if (!this.map.getBounds().contains(this.nearest(position))) this.panTo(this.nearest(position));
    if (!cover) return;
    const { x, y } = this.pointOf(position);
    const frame = this.map.getContainer().getBoundingClientRect();
    const { right, bottom } = cover.getBoundingClientRect();
    const clear = { x: right - frame.left + MARGIN, y: bottom - frame.top + MARGIN };
    if (x >= clear.x || y >= clear.y || clear.y > frame.height - MARGIN) return;
    this.#isReadersMove = true;
    this.map.panBy([0, y - clear.y], { animate: this.#animates });
  }

  destroy(): void {
    this.#resizes.disconnect();
    this.map.off("moveend");
    // Leaflet ends a zoom by a timer, which throws if the map has gone by then.
    Object.assign(this.map, { _animatingZoom: false }).remove();
  }

  #moveTo(box: Bbox, { maxZoom = CLOSEST_FIT, animate = false, roomy = false }: FitOptions): void {
    const { x: width, y: height } = this.map.getSize();
    const margin = roomy ? Math.max(Math.min(width, height) / 10, MARGIN) : MARGIN;
    const { zoom, latitude, longitude } = viewportAround(box, { width, height, margin }, maxZoom);
    const middle = { lat: latitude, lng: longitude };
    const centre = this.hasView ? this.nearest(middle) : middle;
    // Leaflet cannot fly in a container that is hidden.
    if (animate && this.#animates && this.hasView && width * height > 0) {
      this.map.flyTo(centre, zoom, { duration: FLIGHT_SECONDS });
    } else {
      this.map.setView(centre, zoom, { animate: false });
    }
  }

  #resize(): void {
    const { clientWidth, clientHeight } = this.map.getContainer();
    if (!this.hasView || this.map.getSize().equals([clientWidth, clientHeight])) return;
    this.#isReadersMove &&= this.isMoving;
    this.map.invalidateSize();
    if (this.#fitted) this.fit(this.#fitted.box, { ...this.#fitted.options, animate: false });
  }

  #afterMove(): void {
    this.hasView = true;
    this.isMoving = this.isZooming = false;

    this.map.getContainer().classList.toggle("stretched", !Number.isInteger(this.map.getZoom()));

    const { lat, lng } = this.map.getCenter();
    const seen = formatViewport({
      zoom: Math.round(this.map.getZoom() / ZOOM_STEP) * ZOOM_STEP,
      latitude: lat,
      longitude: lng,
    });
    const hasMoved = seen !== this.#lastSeen;
    this.#lastSeen = seen;
    if (hasMoved && this.#isReadersMove) {
      this.#fitted = undefined;
      this.#events.onmove(parseViewport(seen)!);
    }
    const view = this.map.getBounds();
    this.#events.onbounds(
      boundsInView([view.getWest(), view.getSouth(), view.getEast(), view.getNorth()]),
    );
  }
}
