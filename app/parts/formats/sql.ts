import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { doubling, isUtf8Raw, VERBATIM, type Style } from '../text/style';
import { literally, Tally } from './names';
import { COPIED_CELL, mysqlString, POSTGRES_STRING } from './sql-styles';

/** What the strings of one stretch of SQL are called. */
interface Place {
  name: string | null;
  column: string;
  isBlob?: boolean;
}

type Columns = { name: string; isBlob: boolean }[];

const COMMENTS = /^(?:--|#|\\).*|\/\*[^]*?(?:\*\/;?|$(?![^]))/gm;
const FIRST_STATEMENT =
  /^\s*((insert|replace)\s+(\w+\s+){0,2}(into\s|[[`])|(create|drop|alter|lock)\s+(\w+\s+){0,2}(tables?|database|schema|view|function|procedure)\s+[^\s(;]+\s*([(;]|if\s|as\s|write\b)|update\s+\S+\s+set\s|set\s+([@\w.]+\s*=|names\s|\w+\s+(\S+\s+)?(on|off)\s*[;\r\n])|use\s+([[`]|\w+;)|(begin|start)( transaction)?;|pragma\s+\w+\s*=|declare\s+@|copy\s.*\sfrom stdin|select\s[^;']*'[^]*;\s*$)/i;
const DUMP = /^-- (MySQL|MariaDB|PostgreSQL|phpMyAdmin) .*dump/im;
/** Only MySQL escapes with backslashes. A path or a pattern that ends in one is followed by a comma or the like. */
const MYSQL =
  /(?:into|table|exists|update|use) `|\/\*M?!\d|_binary ?'|^-- (?:MySQL|MariaDB)|^(?![^]*\bE')[^]*[a-z]\\'[a-z]/i;

const WORD = '(?:`[^`]{1,99}`|"[^"]{1,99}"|\\[[^\\]]{1,99}\\]|[\\w$#@\\x80-\\uffff]{1,99})';
const GAP = '[ \\t\\r\\n]{0,99}';
const TABLE = `(${WORD}(?:\\.${WORD}){0,3})${GAP}`;
const LIST = `(?:\\(([^()]{0,3000})\\)${GAP})?`;
const INSERT = new RegExp(
  `(?:insert|replace)(?:\\s(?:ignore|or \\w+|into)){0,3}${GAP}${TABLE}${LIST}values?${GAP}(?=\\(|$)`,
  'iy',
);
const COPY = new RegExp(`copy ${TABLE}${LIST}from stdin;\\r?\\n`, 'iy');
const CREATE = new RegExp(`create (?:\\w+ )?table (?:if not exists )?${TABLE}\\(`, 'iy');
const DEFINITION = new RegExp(
  `(?!(?:primary|unique|key|index|constraint|foreign|check)\\s)(${WORD})${GAP}(\\w*)`,
  'iy',
);
const ASSIGNED = new RegExp(`(?<=(${WORD})(?: \\w+(?:\\(\\w+\\))?)? ?= ?(?:_\\w+ ?|[a-z])?)`, 'iy');

const SPECIAL = /['"`]|--|\/\*|(?<![^\n])#|\$\w{0,30}\$|\b0x[\da-f]/;
const IN_STATEMENT = new RegExp(`${SPECIAL.source}|\\b(?:insert|replace|create|copy)\\s`, 'gi');
const IN_LIST = new RegExp(`[(),;]|${SPECIAL.source}`, 'gi');
const SOLID = /[^ \t\r\n]/g;
const SCALAR = /(?!0x)[\w.+-]{1,200}(?=[ \t\r\n]{0,99}[,)])/iy;
const MAX_KNOWN = { tables: 10_000, columns: 4096 };

const quoted = (style: Style, end: RegExp): { style: Style; end: RegExp } => ({ style, end });
const STRINGS = {
  standard: quoted(doubling("'"), /('')|'/g),
  postgres: quoted(POSTGRES_STRING, /(\\[^]|'')|'/g),
  "'": quoted(mysqlString("'"), /(\\[^]|'')|'/g),
  '"': quoted(mysqlString('"'), /(\\[^]|"")|"/g),
};
const BLOB: Style = { escapes: STRINGS["'"].style.escapes, isBinary: true };

/** Text without comments, dollar quotes or any of `signs` outside its strings. */
function plainText(isMysql: boolean, signs: string): string {
  const between = `[^'"\`;#$/${signs}-]*`;
  const string = isMysql ? "'[^'\\\\]*(?:\\\\[^][^'\\\\]*)*'" : '(?<![eE])\'[^\']*\'|"[^"]*"';
  return `${between}(?:(?:${string}|\`[^\`]*\`|-(?!-))${between})*`;
}

const plainRecords = (isMysql: boolean): Record<'inserts' | 'rows', RegExp> => ({
  inserts: new RegExp(`(?:insert ${plainText(isMysql, '\r\n')}(?<=\\));[ \\t\\r\\n]*)*`, 'iy'),
  rows: new RegExp(`(?:\\(${plainText(isMysql, '()')}\\),${GAP}(?=\\())*`, 'y'),
});
const COPIED_ROWS = /(?:(?!\\\.)[^\r\n]*\r?\n)*/y;

export const sql: TextFormat = (head) => {
  if (!DUMP.test(head) && !FIRST_STATEMENT.test(head.replace(COMMENTS, ''))) return null;
  const isMysql = !/^-- PostgreSQL|^PRAGMA /m.test(head) && MYSQL.test(head);
  return {
    format: 'SQL',
    scanner: (cursor) => new Script(isMysql).scan(cursor),
    repairsValues: true,
    holdsBytes: isMysql,
    hidingEscape: isMysql ? undefined : /(?<!\\)\\(?:[23][0-7]{2}|x[c-fC-F]\w\\x|[uU]\w{4})/,
  };
};

const plainName = (name: string): string => name.trim().replace(/[`"[\]]/g, '');

/** The groups of a match as text, which the cursor's own are only in ASCII. */
function takeGroups(cursor: Cursor, pattern: RegExp): (string | undefined)[] {
  const text = cursor.takeText(pattern) ?? '';
  pattern.lastIndex = 0;
  return pattern.exec(text) ?? [];
}

class Script {
  private readonly tables = new Map<string, Columns>();
  private readonly rows = new Tally();

  private readonly plain: ReturnType<typeof plainRecords>;

  constructor(private readonly isMysql: boolean) {
    this.plain = plainRecords(isMysql);
  }

  *scan(cursor: Cursor): Scan {
    for (let sign; (sign = yield* cursor.seek(IN_STATEMENT));) {
      if (!/^[a-z]/i.test(sign)) {
        const name = plainName(cursor.peek(ASSIGNED)?.[1]?.replace(/[^ -~]/g, '') || 'value');
        yield* this.special(cursor, sign, { name, column: name });
        continue;
      }
      if (cursor.passOver(this.plain.inserts)) continue;
      const pattern = [INSERT, COPY, CREATE].find((each) => cursor.peek(each));
      if (!pattern) {
        cursor.skip(sign.length);
        continue;
      }
      const [, written = '', list] = takeGroups(cursor, pattern);
      const table = plainName(written);
      if (pattern === CREATE) yield* this.definitions(cursor, table);
      else if (pattern === COPY) yield* this.copiedRows(cursor, table, this.columnsOf(table, list));
      else yield* this.insertedRows(cursor, table, this.columnsOf(table, list));
    }
  }

  private columnsOf(table: string, list: string | undefined): Columns {
    const defined = this.tables.get(table) ?? [];
    const names = list?.split(',').map(plainName);
    return (
      names?.map((name) => defined.find((known) => known.name === name) ?? { name, isBlob: false }) ?? defined
    );
  }

  private *definitions(cursor: Cursor, table: string): Scan {
    const columns: Columns = [];
    if (this.tables.size < MAX_KNOWN.tables) this.tables.set(table, columns);
    do {
      yield* cursor.seek(/(--.{0,2000})|[^ \t\r\n]/g);
      const [, name, type = ''] = takeGroups(cursor, DEFINITION);
      if (name && columns.length < MAX_KNOWN.columns)
        columns.push({ name: plainName(name), isBlob: /blob|binary/i.test(type) });
    } while ((yield* this.item(cursor, { name: null, column: '' })) === ',');
  }

  private *insertedRows(cursor: Cursor, table: string, columns: Columns): Scan {
    do {
      while (cursor.passOver(this.plain.rows)) yield* cursor.seek(SOLID);
      const name = `${table}[${this.rows.add(table)}]`;
      yield* cursor.group(name, 'row', (inside) => this.row(inside, table, name, columns));
      yield* cursor.seek(/(--.{0,2000}|,)|[^ \t\r\n]/g);
    } while (cursor.next === '(');
  }

  private *row(cursor: Cursor, table: string, name: string, columns: Columns): Scan {
    cursor.skip();
    for (let index = 0, end = ','; end !== ')'; index++) {
      const place = placeOf(table, name, columns, index);
      yield* cursor.seek(SOLID);
      const { offset } = cursor;
      if (cursor.take(SCALAR))
        cursor.valueFrom(offset, { name: place.name, column: '', kind: 'literal', style: VERBATIM });
      end = yield* this.item(cursor, place);
      if (end === '') cursor.fail('The SQL is cut short, and lacks a closing bracket');
      if (end === ';') return;
    }
  }

  private *copiedRows(cursor: Cursor, table: string, columns: Columns): Scan {
    while ((yield* cursor.seek(/[^]/g)) && !cursor.take(/\\\.(?![^\r\n])/y)) {
      if (cursor.passOver(COPIED_ROWS)) continue;
      const name = `${table}[${this.rows.add(table)}]`;
      yield* cursor.group(name, 'row', function* (inside) {
        let index = 0;
        do {
          const place = placeOf(table, name, columns, index++);
          yield* inside.value(
            { name: place.name, column: place.column, kind: 'cell', style: COPIED_CELL },
            /[\t\r\n]/g,
          );
        } while (inside.take(/\t/y));
      });
      cursor.take(/\r?\n|\r/y);
    }
  }

  /** Passes one item of a list in brackets, and gives the sign that ended it. */
  private *item(cursor: Cursor, place: Place): Scan<string> {
    for (let depth = 0; ;) {
      const sign = yield* cursor.seek(IN_LIST);
      if (!'(),;'.includes(sign)) {
        yield* this.special(cursor, sign, place);
        continue;
      }
      cursor.skip();
      if (sign === '' || sign === ';' || (depth === 0 && sign !== '(')) return sign;
      if (sign !== ',') depth += sign === '(' ? 1 : -1;
    }
  }

  /** Passes a string, a quoted name, a comment or hex digits, which `sign` begins. */
  private *special(cursor: Cursor, sign: string, { name, column, isBlob }: Place): Scan {
    if (sign === "'" || (sign === '"' && this.isMysql)) {
      const standard = !this.isMysql && cursor.peek(/(?<=\be)/iy) ? STRINGS.postgres : STRINGS.standard;
      const { style, end } = this.isMysql ? STRINGS[sign] : standard;
      const isMarked = this.isMysql && (isBlob || cursor.peek(/(?<=_binary ?)/iy));
      cursor.skip();
      const value = yield* cursor.value({ name, column, kind: 'string', style }, end);
      // Older dumps do not mark a blob, but no text has a NUL or a control beside bytes that are not UTF-8.
      const looksBinary =
        this.isMysql && /\\0|[\x01-\x08\x0e-\x19]/.test(value.raw ?? '') && !isUtf8Raw(value.raw!);
      if (isMarked || looksBinary) Object.assign(value, { kind: 'blob', style: BLOB });
      if (cursor.next === '') cursor.fail('The SQL is cut short, and lacks a closing quote');
      return cursor.skip();
    }
    if (sign[0] === '0')
      return void (yield* cursor.value({ name, column, kind: 'hex', style: VERBATIM }, /\W/g));
    cursor.skip(sign.length);
    const closer = sign === '/*' ? '*/' : sign === '--' || sign === '#' ? '\n' : sign;
    cursor.skip((yield* cursor.seek(new RegExp(literally(closer), 'g'))).length);
  }
}

function placeOf(table: string, row: string, columns: Columns, index: number): Place {
  const known = columns[index];
  if (!known) return { name: `${row}[${index}]`, column: `${table} column ${index + 1}` };
  return { name: `${row}.${known.name}`, column: `${table}.${known.name}`, isBlob: known.isBlob };
}
