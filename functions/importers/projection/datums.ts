/**
 * An Esri .prj names its datum but gives no shift to WGS 84. These are the older datums that are
 * still met, by their Esri and OGC names, each with the EPSG system whose definition has the shift.
 */
const DATUMS: readonly [RegExp, number][] = [
  [/^(osgb(19)?36|ordnancesurveyofgreatbritain)/, 4277],
  [/^(tm65|geodeticdatumof1965)/, 4299],
  [/^(tm75|ireland1965)/, 4300],
  [/^(deutscheshauptdreiecksnetz|dhdn)/, 4314],
  [/^amersfoort/, 4289],
  [/^(belge1972|reseaunationalbelge1972)/, 4313],
  [/^luxembourg1930/, 4181],
  [/^ch1903/, 4150],
  [/^(mgi$|militargeographische)/, 4312],
  [/^(ntf|nouvelletriangulationfrancaise)/, 4275],
  [/^(european(datum)?1950|ed50$)/, 4230],
  [/^montemario/, 4265],
  [/^datum73/, 4274],
  [/^lisbon(1937)?$/, 4207],
  [/^(ggrs1987|greekgeodeticreferencesystem)/, 4121],
  [/^(sjtsk|systemjednotne|systemoftheunified)/, 4156],
  [/^hungarian(datum)?1972/, 4237],
  [/^pulkovo1942(adj19)?58/, 4179],
  [/^pulkovo1942(adj19)?83/, 4178],
  [/^pulkovo1942$/, 4284],
  [/^(rt1990|riketskoordinatsystem1990)/, 4124],
  [/^(kkj|kartastokoordinaatti)/, 4123],
  [/^ngo1948/, 4273],
  [/^israel(1993)?$/, 4141],
  [/^tokyo$/, 4301],
  [/^hongkong1980/, 4611],
  [/^beijing1954/, 4214],
  [/^indian1975/, 4240],
  [/^australian(geodeticdatum)?1966/, 4202],
  [/^australian(geodeticdatum)?1984/, 4203],
  [/^newzealand(geodeticdatum)?1949/, 4272],
  [/^southamerican(datum)?1969/, 4618],
  [/^(provisionalsamerican1956|provisionalsouthamericandatum1956)/, 4248],
  [/^corregoalegre/, 4225],
  [/^campoinchauspe/, 4221],
  [/^cape$/, 4222],
  [/^arc1960/, 4210],
  [/^adindan/, 4201],
  [/^minna/, 4263],
  [/^northamerican(datum)?1927/, 4267],
];

/** The EPSG code of the geographic system on the datum of this name. */
export function datumCode(name: string): number | undefined {
  const key = name
    .toLowerCase()
    .replace(/^d_/, "")
    .replace(/[^a-z\d]/g, "");
  return DATUMS.find(([pattern]) => pattern.test(key))?.[1];
}
