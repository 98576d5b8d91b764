export interface PageFields {
  page: string;
  pages: string;
  sectionPage: string;
  sectionPages: string;
  reportPages: string;
  heading: string;
}

const FIELD = /\{(page|pages|sectionPage|sectionPages|reportPages|heading)\}/g;

/** Stand in while room is kept for a header, before the real ones are known. */
export const sampleFields: PageFields = {
  page: "0000",
  pages: "0000",
  sectionPage: "0000",
  sectionPages: "0000",
  reportPages: "0000",
  heading: "Heading",
};

export const filling =
  (fields: PageFields) =>
  (text: string): string =>
    text.replace(FIELD, (_, name: keyof PageFields) => fields[name]);
