import { readBson } from './bson';
import { readCbor } from './cbor';
import type { Reader } from './cursor';
import { readDer } from './der';
import { readMsgpack } from './msgpack';
import { readProtobuf } from './protobuf';

export interface SerialisedFormat {
  /** Also its file extension. */
  id: 'bson' | 'der' | 'msgpack' | 'cbor' | 'protobuf';
  name: string;
  mime: string;
  read: Reader;
  /** How a value starts that is worth naming unasked: a lone number or string shows nothing of its format. */
  opening: RegExp;
  /** Nothing marks the end of its one value. */
  isOpenEnded?: boolean;
}

export const SERIALISED_FORMATS: readonly SerialisedFormat[] = [
  { id: 'bson', name: 'BSON', mime: 'application/bson', read: readBson, opening: /^...[\0\x01]/s },
  { id: 'der', name: 'ASN.1 DER', mime: 'application/x-der', read: readDer, opening: /^0/ },
  {
    id: 'msgpack',
    name: 'MessagePack',
    mime: 'application/vnd.msgpack',
    read: readMsgpack,
    opening: /^[\x81-\x8f\x91-\x9f\xdc-\xdf]/,
  },
  {
    id: 'cbor',
    name: 'CBOR',
    mime: 'application/cbor',
    read: readCbor,
    opening: /^(\xd9\xd9\xf7|([\xc0-\xd7]|\xd8.|\xd9..)?[\x81-\x9b\x9f\xa1-\xbb\xbf])/s,
  },
  {
    id: 'protobuf',
    name: 'Protocol Buffers',
    mime: 'application/x-protobuf',
    read: readProtobuf,
    opening: /^[\x08-\x7f]/,
    isOpenEnded: true,
  },
];
