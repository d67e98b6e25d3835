// What the named tools printed for `DATA`, on Debian 12. Each character stands for one byte.

export const DATA = Buffer.from(
  '00616263ff1a277122205c2000310d0a6e61c3af7665200102030000000000000000000000000000fbefbe206120706c61696e207461696c2e7f7e21',
  'hex',
);

export const WHOLE_OUTPUT = {
  'a psql table':
    '                                                            body                                                            \n----------------------------------------------------------------------------------------------------------------------------\n \\x00616263ff1a277122205c2000310d0a6e61c3af7665200102030000000000000000000000000000fbefbe206120706c61696e207461696c2e7f7e21\n(1 row)\n\n',
  'a psql row of several columns':
    ' id |                                                            body                                                            \n----+----------------------------------------------------------------------------------------------------------------------------\n  7 | \\x00616263ff1a277122205c2000310d0a6e61c3af7665200102030000000000000000000000000000fbefbe206120706c61696e207461696c2e7f7e21\n(1 row)\n\n',
  'base64 in a psql table':
    '                                    encode                                    \n------------------------------------------------------------------------------\n AGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu+\n f34h\n(1 row)\n\n',
  'base64 from psql -t':
    ' AGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu+\n f34h\n\n',
  'base64 from psql -A':
    'encode\nAGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu\nf34h\n(1 row)\n',
  'a psql record':
    '-[ RECORD 1 ]------------------------------------------------------------------------\nid     | 7\nencode | AGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu+\n       | f34h\n\n',
  'a drawn psql table':
    '\xe2\x94\x8c\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x90\n\xe2\x94\x82                                    encode                                    \xe2\x94\x82\n\xe2\x94\x9c\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\xa4\n\xe2\x94\x82 AGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu\xe2\x86\xb5\xe2\x94\x82\n\xe2\x94\x82 f34h                                                                         \xe2\x94\x82\n\xe2\x94\x94\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x80\xe2\x94\x98\n(1 row)\n\n',
  'the escape format of psql':
    '\\000abc\\377\\032\'q" \\\\ \\0001\\015\\012na\\303\\257ve \\001\\002\\003\\000\\000\\000\\000\\000\\000\\000\\000\\000\\000\\000\\000\\000\\000\\373\\357\\276 a plain tail.\\177~!\n',
  'a mariadb table':
    '+----------------------------------------------------------------------------------------------------------------------------+\n| body                                                                                                                       |\n+----------------------------------------------------------------------------------------------------------------------------+\n| 0x00616263FF1A277122205C2000310D0A6E61C3AF7665200102030000000000000000000000000000FBEFBE206120706C61696E207461696C2E7F7E21 |\n+----------------------------------------------------------------------------------------------------------------------------+\n',
  'base64 in a mariadb table':
    '+-----------------------------------------------------------------------------------+\n| TO_BASE64(body)                                                                   |\n+-----------------------------------------------------------------------------------+\n| AGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu\nf34h |\n+-----------------------------------------------------------------------------------+\n',
  'base64 from mariadb -B':
    'TO_BASE64(body)\nAGFiY/8aJ3EiIFwgADENCm5hw692ZSABAgMAAAAAAAAAAAAAAAAAAPvvviBhIHBsYWluIHRhaWwu\\nf34h\n',
  'a mariadb record':
    '*************************** 1. row ***************************\n  id: 7\nbody: 0x00616263FF1A277122205C2000310D0A6E61C3AF7665200102030000000000000000000000000000FBEFBE206120706C61696E207461696C2E7F7E21\n',
  'a string from mariadb-dump':
    "'\\0abc\xff\\Z\\'q\\\" \\\\ \\01\\r\\nna\xc3\xafve \x01\x02\x03\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\xfb\xef\xbe a plain tail.\x7f~!'",
  'a reply from redis-cli':
    '"\\x00abc\\xff\\x1a\'q\\" \\\\ \\x001\\r\\nna\\xc3\\xafve \\x01\\x02\\x03\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\x00\\xfb\\xef\\xbe a plain tail.\\x7f~!"\n',
  'a line of strace':
    '05:28:45.679581 write(1</dev/null>, "\\0abc\\377\\32\'q\\" \\\\ \\0001\\r\\nna\\303\\257ve \\1\\2\\3\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\0\\373\\357\\276 a plain tail.\\177~!", 60) = 60\n05:28:45.682332 +++ exited with 0 +++\n',
  'a dump from strace':
    'write(1, "\\0abc\\377\\32\'q\\" \\\\ \\0001\\r\\nna\\303\\257ve \\1\\2\\3\\0\\0\\0\\0\\0\\0"..., 60) = 60\n | 00000  00 61 62 63 ff 1a 27 71  22 20 5c 20 00 31 0d 0a  .abc..\'q" \\ .1.. |\n | 00010  6e 61 c3 af 76 65 20 01  02 03 00 00 00 00 00 00  na..ve ......... |\n | 00020  00 00 00 00 00 00 00 00  fb ef be 20 61 20 70 6c  ........... a pl |\n | 00030  61 69 6e 20 74 61 69 6c  2e 7f 7e 21              ain tail..~!     |\n+++ exited with 0 +++\n',
  'a packet from tcpdump -X':
    'reading from file -, link-type RAW (Raw IP), snapshot length 65535\n00:00:00.000000 unknown ip 0\n\t0x0000:  0061 6263 ff1a 2771 2220 5c20 0031 0d0a  .abc..\'q".\\..1..\n\t0x0010:  6e61 c3af 7665 2001 0203 0000 0000 0000  na..ve..........\n\t0x0020:  0000 0000 0000 0000 fbef be20 6120 706c  ............a.pl\n\t0x0030:  6169 6e20 7461 696c 2e7f 7e21            ain.tail..~!\n',
  'a packet from tcpdump -x':
    'reading from file -, link-type RAW (Raw IP), snapshot length 65535\n00:00:00.000000 unknown ip 0\n\t0x0000:  0061 6263 ff1a 2771 2220 5c20 0031 0d0a\n\t0x0010:  6e61 c3af 7665 2001 0203 0000 0000 0000\n\t0x0020:  0000 0000 0000 0000 fbef be20 6120 706c\n\t0x0030:  6169 6e20 7461 696c 2e7f 7e21\n',
};

/** With the number of bytes that each shows. */
export const CUT_OUTPUT: Record<string, [string, number]> = {
  'a line of strace': [
    'write(1, "\\0abc\\377\\32\'q\\" \\\\ \\0001\\r\\nna\\303\\257ve \\1\\2\\3\\0\\0\\0\\0\\0\\0"..., 60) = 60\n+++ exited with 0 +++\n',
    32,
  ],
};
