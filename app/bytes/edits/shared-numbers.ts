/** Whole numbers in shared memory. They take four bytes each, until one of them needs eight. */
export type SharedNumbers = Int32Array | Float64Array;

/** The system gives memory only to the part that is used. */
export function sharedNumbers(count: number): SharedNumbers {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

/** `numbers`, or a wider copy where `value` does not fit. Whoever still holds the old array may go on reading it. */
export function withNumber(numbers: SharedNumbers, index: number, value: number): SharedNumbers {
  if (numbers instanceof Int32Array && (value | 0) !== value) {
    const wide = new Float64Array(new SharedArrayBuffer(8 * numbers.length));
    wide.set(numbers);
    numbers = wide;
  }
  numbers[index] = value;
  return numbers;
}
