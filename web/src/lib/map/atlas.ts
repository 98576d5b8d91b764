import coarseUrl from "world-atlas/countries-110m.json?url";
import fineUrl from "world-atlas/countries-10m.json?url";
import mediumUrl from "world-atlas/countries-50m.json?url";
import { atlasOf, atlasScaleAt, type Atlas, type WorldTopology } from "#shared/maps/atlas.ts";

const urls = { "110m": coarseUrl, "50m": mediumUrl, "10m": fineUrl };
const atlases = new Map<string, Promise<Atlas>>();

/** Natural Earth's countries. The larger files are fetched only once a zoom shows their detail. */
export function atlasFor(zoom: number): Promise<Atlas> {
  const url = urls[atlasScaleAt(zoom)];
  let atlas = atlases.get(url);
  if (!atlas) {
    atlas = loadAtlas(url);
    atlases.set(url, atlas);
    atlas.catch(() => atlases.delete(url));
  }
  return atlas;
}

async function loadAtlas(url: string): Promise<Atlas> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`The base map answered with status ${response.status}.`);
  return atlasOf((await response.json()) as WorldTopology);
}
