const PICTURE = /^image\/(a?png|jpeg|gif|webp|bmp|avif|x-icon|vnd\.microsoft\.icon)$/;

/** Whether Chromium decodes this MIME type. Never SVG, which can run scripts and fetch. */
export function isPicture(type: string): boolean {
  return PICTURE.test(type);
}
