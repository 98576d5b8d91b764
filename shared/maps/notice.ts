/** Something that the reader should know about the picture, with the values that it concerns. */
export interface LayerNotice {
  text: string;
  items?: string[];
}
