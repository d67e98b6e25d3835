/** By line style: the pieces with an arm to the right, and those with one to the left. Blocks join each other. */
const STYLES: readonly [right: RegExp, left: RegExp][] = [
  [/[─┌└├┬┴┼╓╙╟╥╨╫╭╰]/, /[─┐┘┤┬┴┼╖╜╢╥╨╫╮╯]/],
  [/[═╔╚╠╦╩╬╒╘╞╤╧╪]/, /[═╗╝╣╦╩╬╕╛╡╤╧╪]/],
  [/[━┏┗┣┳┻╋]/, /[━┓┛┫┳┻╋]/],
  [/[▀-▟]/, /[▀-▟]/],
];

const FIRST = 0x2500;
const PIECES = Array.from({ length: 0xa0 }, (_, index) => String.fromCharCode(FIRST + index));
const armsOn = (side: 0 | 1): number[] =>
  PIECES.map((piece) => STYLES.findIndex((arms) => arms[side].test(piece)));
const RIGHT_ARMS = armsOn(0);
const LEFT_ARMS = armsOn(1);

/** Whether two box-drawing characters make one line. In a drawing they do; in misread text only by chance. */
export function linesJoin(left: number, right: number): boolean {
  const style = RIGHT_ARMS[left - FIRST]!;
  return style >= 0 && style === LEFT_ARMS[right - FIRST];
}
