/** Extensions are in lower case and have no leading dot. The name may be in any case. */
export const hasExtension = (name: string, extensions: readonly string[]): boolean =>
  extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`));

export const pictureExtensions = ["png", "jpg", "jpeg", "gif", "webp", "avif", "bmp"];
