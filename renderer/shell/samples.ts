export interface Sample {
  name: string;
  glimpse: string;
  content: string | Uint8Array<ArrayBuffer>;
}

/** Each character stands for the byte of the same number. */
const bytes = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(text, (character) => character.charCodeAt(0));

export const SAMPLES: Sample[] = [
  {
    name: 'Garbled accents',
    glimpse: 'CrÃ¨me brÃ»lÃ©e',
    content:
      'id;dish;city\r\n1;CrÃ¨me brÃ»lÃ©e;OrlÃ©ans\r\n2;KÃ¤sespÃ¤tzle;MÃ¼nchen\r\n3;JamÃ³n ibÃ©rico;CÃ³rdoba\r\n',
  },
  { name: 'Garbled Russian', glimpse: 'Ïðèâåò, ìèð', content: 'Ïðèâåò, ìèð! Çàêàç îòïðàâëåí ñî ñêëàäà.' },
  {
    name: 'An old code page',
    glimpse: 'Espa\ufffda',
    content: bytes(
      'pa\xeds;ciudad;a\xf1o\r\nEspa\xf1a;A Coru\xf1a;2024\r\nPer\xfa;Hu\xe1nuco;2025\r\nM\xe9xico;Quer\xe9taro;2026\r\n',
    ),
  },
  {
    name: 'NULs between letters',
    glimpse: 'O·r·d·e·r·',
    content: bytes('Order 1042 has shipped.\r\n'.replace(/[^]/g, '$&\0').slice(0, -1)),
  },
  { name: 'A blob from a log', glimpse: 'eJzLSM3JyQcA…', content: 'eJzLSM3JyQcABiwCFQ==' },
];
