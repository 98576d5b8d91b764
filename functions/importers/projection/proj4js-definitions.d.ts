declare module "proj4js-definitions" {
  /** Pairs such as `["EPSG:4326", "+proj=longlat …"]`. */
  const definitions: [string, string][];
  export default definitions;
}
