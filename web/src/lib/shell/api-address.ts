const tag = document.querySelector<HTMLMetaElement>('meta[name="cartable-api"]');

/** Read from the page, so that a deployment changes it by editing `index.html`, with no rebuild. */
export const apiAddress = (tag?.content ?? "/api").replace(/\/$/, "");
