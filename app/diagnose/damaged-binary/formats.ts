export interface ConvertedFormat {
  /** `gzip data` */
  name: string;
  /** Its first bytes, one to a character, with whatever a conversion may have made of the high ones. */
  signature: RegExp;
  /** Its first bytes when nothing has touched them. */
  intact: RegExp;
}

export const CONVERTED_FORMATS: readonly ConvertedFormat[] = [
  {
    name: 'gzip data',
    signature: /^\x1f([\x80-\xff]{1,3}|\?)\x08/,
    intact: /^\x1f\x8b/,
  },
  {
    name: 'zlib data',
    signature: /^x(\x9c|\xda|\xc2\x9c|\xc3\x9a|\xc5\x93)[^]{0,64}[\0-\x08\x0e-\x1f]/,
    intact: /^x[\x9c\xda]/,
  },
  {
    name: 'PNG image',
    signature: /^([\x80-\xff]{1,3}|\?)PNG[\r\n]+\x1a/,
    intact: /^\x89PNG\r\n\x1a\n/,
  },
  {
    name: 'JPEG image',
    signature: /^([\x80-\xff]{4,12}|\?{4})[^]{2,6}(JFIF|Exif)|^(\xff\xd8\xff|\xc3\xbf\xc3\x98\xc3\xbf)/,
    intact: /^\xff\xd8\xff/,
  },
  { name: 'ZIP archive', signature: /^PK\x03\x04/, intact: /^/ },
  { name: 'PDF document', signature: /^%PDF-/, intact: /^/ },
];
