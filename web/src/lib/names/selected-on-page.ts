/** While the cell view is on show, this gives its selection as a formula, for a new name. */
export const selectedOnPage: { reference?: () => string } = {};
