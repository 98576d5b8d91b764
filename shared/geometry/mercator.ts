/** The largest number below 1, so that the east and south edges fall inside the last tile. */
const ALMOST_ONE = 1 - Number.EPSILON / 2;

const clamp = (share: number): number => Math.min(Math.max(share, 0), ALMOST_ONE);

/** Data that counts longitude from 0 to 360 comes back between -180 and 180. */
export function wrapLongitude(longitude: number): number {
  if (longitude > 180) return longitude - 360;
  return longitude < -180 ? longitude + 360 : longitude;
}

/** From 0 at the west edge of the Web Mercator square up to 1 at the east edge. */
export const mercatorX = (longitude: number): number => clamp(wrapLongitude(longitude) / 360 + 0.5);

/** From 0 at the north edge up to 1 at the south. Places nearer the poles land on the edges. */
export const mercatorY = (latitude: number): number =>
  clamp(0.5 - Math.atanh(Math.sin((latitude * Math.PI) / 180)) / (2 * Math.PI));

/** The latitude at a share of the way down the Web Mercator square. */
export const latitudeAt = (y: number): number =>
  (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI;
