import { circleMarker, control, latLngBounds, map as leafletMap, tooltip } from "leaflet";
import type { LatLng, LatLngLiteral, Map as LeafletMap } from "leaflet";
import type { Bbox } from "#shared/api/common.ts";
import type { TileAddress } from "../api/client.ts";
import { countOf } from "../values/format-quantity.ts";
import { nearestLongitude } from "./antimeridian.ts";
import { MAX_ZOOM } from "./atlas.ts";
import { BaseLayer } from "./base-layer.ts";
import type { CanvasLayer } from "./canvas-layer.ts";
import { readPalette } from "./palette.ts";
import { RowLayer, type Hit } from "./row-layer.ts";
import { formatViewport, type Viewport } from "./viewport.ts";

export interface MapEvents {
  /** A click, on a point or beside any. */
  onpick: (hit: Hit | undefined) => void;
  onmove: (viewport: Viewport) => void;
  onloading: () => void;
  /** The rows in view are drawn, and no point stands for more than `largestCount` of them. */
  onloaded: (largestCount: number) => void;
  onerror: (error: unknown) => void;
}

const WHOLE_WORLD: Bbox = [-180, -60, 180, 75];
/** Fitting a single point would otherwise zoom in until the base map shows nothing. */
const CLOSEST_FIT = 12;
/** Pixels kept clear around what is brought into view. */
const MARGIN = 16;

/** Drives Leaflet, so that the component can stay declarative. */
export class MapController {
  readonly #map: LeafletMap;
  readonly #events: MapEvents;
  readonly #base: BaseLayer;
  readonly #resizes: ResizeObserver;
  readonly #selection = circleMarker([0, 0], ring("selection-ring", 9));
  readonly #hover = circleMarker([0, 0], ring("hover-ring", 7));
  readonly #tooltip = tooltip({ direction: "top", offset: [0, -8], opacity: 1 });
  readonly #reach = matchMedia("(pointer: coarse)").matches ? 20 : 10;
  #rows?: RowLayer;
  /** False while the map is moved by its owner, who needs no telling. */
  #reportsMoves = true;

  constructor(container: HTMLElement, events: MapEvents) {
    const animate = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.#events = events;
    this.#map = leafletMap(container, {
      maxZoom: MAX_ZOOM,
      zoomControl: false,
      trackResize: false,
      zoomAnimation: animate,
      fadeAnimation: false,
      inertia: animate,
    });
    this.#map.attributionControl.setPrefix('<a href="https://leafletjs.com">Leaflet</a>');
    control.scale({ imperial: false, position: "bottomright" }).addTo(this.#map);
    this.#base = this.#add(new BaseLayer(readPalette(container)));

    this.#map.on({
      click: ({ latlng }) => events.onpick(this.#hitTest(latlng)),
      mousemove: ({ latlng }) => this.#showHover(this.#hitTest(latlng)),
      mouseout: () => this.#showHover(undefined),
      zoomstart: () => this.#showHover(undefined),
      moveend: () => this.#afterMove(),
    });

    this.#resizes = new ResizeObserver(() => this.#quietly(() => this.#map.invalidateSize()));
    this.#resizes.observe(container);
  }

  showRows(
    rowCount: number,
    fetchTile: (tile: TileAddress, signal: AbortSignal) => Promise<ArrayBuffer>,
  ): void {
    const rows = new RowLayer({ palette: this.#palette(), rowCount, fetchTile });
    rows.on({
      loading: () => this.#events.onloading(),
      load: () => this.#events.onloaded(rows.largestCount),
    });
    this.#rows?.remove();
    this.#rows = this.#add(rows);
  }

  /** Goes to a viewport, or without one to the box that holds the data. */
  show(viewport: Viewport | undefined, bbox: Bbox | null): void {
    this.#quietly(() => {
      if (!viewport) this.#fit(bbox ?? WHOLE_WORLD);
      else if (!this.#isAt(viewport)) {
        const { latitude, longitude, zoom } = viewport;
        this.#map.setView([latitude, longitude], zoom, { animate: false });
      }
    });
  }

  /** Rings a position, and brings it into view and out from under `cover`. */
  mark(position: LatLngLiteral | undefined, cover?: HTMLElement): void {
    this.#selection.remove();
    if (!position) return;
    const nearest = this.#inNearestWorld(position);
    this.#selection.setLatLng(nearest).addTo(this.#map);
    if (!this.#map.getBounds().contains(nearest)) this.#map.panTo(nearest, { animate: false });
    if (!cover) return;

    const { x, y } = this.#map.latLngToContainerPoint(nearest);
    const right = cover.offsetLeft + cover.offsetWidth + MARGIN;
    const bottom = cover.offsetTop + cover.offsetHeight + MARGIN;
    if (x < right && y < bottom) this.#map.panBy([0, y - bottom]);
  }

  zoomBy(steps: number, centre?: LatLngLiteral): void {
    const target = centre ? this.#inNearestWorld(centre) : this.#map.getCenter();
    this.#map.setView(target, this.#map.getZoom() + steps);
  }

  /** Takes up the colours that the CSS variables have in a scheme. */
  repaint(colorScheme: "light" | "dark"): void {
    this.#map.getContainer().style.colorScheme = colorScheme;
    const palette = this.#palette();
    this.#base.setPalette(palette);
    this.#rows?.setPalette(palette);
  }

  reload(): void {
    this.#base.redraw();
    this.#rows?.redraw();
  }

  destroy(): void {
    this.#reportsMoves = false;
    this.#resizes.disconnect();
    this.#map.remove();
  }

  #add<Layer extends CanvasLayer<unknown>>(layer: Layer): Layer {
    return layer.on("tileerror", ({ error }) => this.#events.onerror(error)).addTo(this.#map);
  }

  #palette() {
    return readPalette(this.#map.getContainer());
  }

  #fit([west, south, east, north]: Bbox): void {
    // A box that crosses the antimeridian has its east in the next copy of the world.
    const bounds = latLngBounds([south, west], [north, east < west ? east + 360 : east]);
    this.#map.fitBounds(bounds, {
      maxZoom: CLOSEST_FIT,
      padding: [MARGIN, MARGIN],
      animate: false,
    });
  }

  #viewport(): Viewport {
    const { lat, lng } = this.#map.getCenter();
    return { zoom: this.#map.getZoom(), latitude: lat, longitude: lng };
  }

  #isAt(viewport: Viewport): boolean {
    // The zoom goes first: a map with no view yet has none, and throws when asked for its centre.
    if (this.#map.getZoom() !== viewport.zoom) return false;
    return formatViewport(viewport) === formatViewport(this.#viewport());
  }

  #quietly(move: () => void): void {
    this.#reportsMoves = false;
    move();
    this.#reportsMoves = true;
  }

  #afterMove(): void {
    this.#selection.setLatLng(this.#inNearestWorld(this.#selection.getLatLng()));
    if (this.#reportsMoves) this.#events.onmove(this.#viewport());
  }

  #inNearestWorld({ lat, lng }: LatLngLiteral): LatLngLiteral {
    return { lat, lng: nearestLongitude(lng, this.#map.getCenter().lng) };
  }

  #hitTest(position: LatLng): Hit | undefined {
    return this.#rows?.hitTest(position, this.#reach);
  }

  #showHover(hit: Hit | undefined): void {
    this.#map.getContainer().style.cursor = hit ? "pointer" : "";
    if (hit) this.#hover.setLatLng(hit.position).addTo(this.#map);
    else this.#hover.remove();

    if (hit && hit.count > 1) {
      // Leaflet would read a string as HTML.
      const text = document.createElement("span");
      text.textContent = countOf(hit.count, "row");
      this.#tooltip.setLatLng(hit.position).setContent(text).addTo(this.#map);
    } else {
      this.#tooltip.remove();
    }
  }
}

function ring(className: string, radius: number) {
  return { className, radius, fill: false, interactive: false };
}
