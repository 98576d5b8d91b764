/** Opens the browser's file picker. */
export function chooseFile(accept: string, onchoose: (file: File) => unknown): void {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  input.addEventListener("change", () => {
    if (input.files?.[0]) onchoose(input.files[0]);
  });
  input.click();
}

export const dataUriOf = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(reader.result as string));
    reader.addEventListener("error", () => reject(reader.error!));
    reader.readAsDataURL(file);
  });
