const GRS80 = "+ellps=GRS80 +towgs84=0,0,0";

const utmZones = (firstCode: number, firstZone: number, count: number, hemisphere = "") =>
  Array.from({ length: count }, (_, at): [number, string] => [
    firstCode + at,
    `+proj=utm +zone=${firstZone + at} ${hemisphere}`,
  ]);

const systems: [number, string][] = [
  // Australia: GDA2020, its map grid, Vicgrid, and the New South Wales and national conics.
  [7844, "+proj=longlat"],
  ...utmZones(7846, 46, 14, "+south"),
  [7899, "+proj=lcc +lat_0=-37 +lon_0=145 +lat_1=-36 +lat_2=-38 +x_0=2500000 +y_0=2500000"],
  [
    8058,
    "+proj=lcc +lat_0=-33.25 +lon_0=147 +lat_1=-30.75 +lat_2=-35.75 +x_0=9300000 +y_0=4500000",
  ],
  [9473, "+proj=aea +lat_0=0 +lon_0=132 +lat_1=-18 +lat_2=-36"],
  // Italy: RDN2008.
  ...utmZones(7791, 32, 3),
  [7794, "+proj=tmerc +lon_0=12 +k=0.9985 +x_0=7000000"],
  // Colombia's single origin.
  [9377, "+proj=tmerc +lat_0=4 +lon_0=-73 +k=0.9992 +x_0=5000000 +y_0=2000000"],
  // WGS 84 and ETRS89 with heights.
  [4979, "+proj=longlat"],
  [4937, "+proj=longlat"],
];

/** National systems that are newer than the packaged definitions. None needs a datum shift. */
export const recentDefinitions = systems.map(([code, definition]): [string, string] => [
  `EPSG:${code}`,
  `${definition} ${GRS80}`,
]);
