export interface Licence {
  name: string;
  address?: string;
}

const commons = (path: string) => `https://creativecommons.org/${path}/`;
const openData = (path: string) => `https://opendatacommons.org/licenses/${path}/1-0/`;

/** The licences that open data mostly has, by SPDX id. */
export const commonLicences: ReadonlyMap<string, Required<Licence>> = new Map([
  ["CC0-1.0", { name: "CC0 1.0", address: commons("publicdomain/zero/1.0") }],
  ["CC-BY-4.0", { name: "CC BY 4.0", address: commons("licenses/by/4.0") }],
  ["CC-BY-SA-4.0", { name: "CC BY-SA 4.0", address: commons("licenses/by-sa/4.0") }],
  ["CC-BY-NC-4.0", { name: "CC BY-NC 4.0", address: commons("licenses/by-nc/4.0") }],
  ["ODbL-1.0", { name: "ODbL 1.0", address: openData("odbl") }],
  ["ODC-By-1.0", { name: "ODC-By 1.0", address: openData("by") }],
  ["PDDL-1.0", { name: "PDDL 1.0", address: openData("pddl") }],
  [
    "OGL-UK-3.0",
    {
      name: "Open Government Licence 3.0",
      address: "https://www.nationalarchives.gov.uk/doc/open-government-licence/version/3/",
    },
  ],
]);

/** A workbook's `licence` as a visitor reads it. */
export function describeLicence(licence: string): Licence {
  if (/^https?:\/\/\S+$/i.test(licence)) return { name: "Licence", address: licence };
  return commonLicences.get(licence) ?? { name: licence };
}
