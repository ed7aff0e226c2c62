import { InputError } from "@splinaltap/core";
import { checkFileSize, entriesOf, quoted } from "@splinaltap/core/internal/text";
import { OP } from "./opcodes.ts";

const BATCH = 1000;

/** Plain data as a pickle of protocol 2, which every Python reads. */
export function writePickle(data: unknown): Uint8Array {
  let bytes = Buffer.allocUnsafe(4096);
  let length = 0;

  /** Writes an instruction, makes room for its operand, and returns the operand's offset. */
  function emit(op: number, operandLength = 0): number {
    const end = length + 1 + operandLength;
    if (end > bytes.length) bytes = Buffer.concat([bytes], 2 * end);
    bytes[length] = op;
    length = end;
    return end - operandLength;
  }

  function number(value: number): void {
    if (!Number.isSafeInteger(value) || Object.is(value, -0)) {
      const offset = emit(OP.BINFLOAT, 8);
      bytes.writeDoubleBE(value, offset);
    } else {
      const offset = emit(OP.LONG1, 9);
      bytes[offset] = 8;
      bytes.writeBigInt64LE(BigInt(value), offset + 1);
    }
  }

  function text(value: string): void {
    if (/\p{Surrogate}/u.test(value)) {
      throw new InputError(`${quoted(value)} is not valid Unicode, so it cannot be pickled. Use JSON.`);
    }
    const size = Buffer.byteLength(value);
    const offset = emit(OP.BINUNICODE, 4 + size);
    bytes.write(value, bytes.writeUInt32LE(size, offset));
  }

  function collection(value: object): void {
    const entries = entriesOf(value);
    emit(Array.isArray(value) ? OP.EMPTY_LIST : OP.EMPTY_DICT);
    for (let start = 0; start < entries.length; start += BATCH) {
      emit(OP.MARK);
      for (const [key, item] of entries.slice(start, start + BATCH)) {
        if (key !== undefined) text(key);
        write(item);
      }
      emit(Array.isArray(value) ? OP.APPENDS : OP.SETITEMS);
    }
  }

  function write(value: unknown): void {
    if (typeof value === "number") number(value);
    else if (typeof value === "string") text(value);
    else if (typeof value === "boolean") emit(value ? OP.NEWTRUE : OP.NEWFALSE);
    else if (typeof value === "object" && value !== null) collection(value);
    else emit(OP.NONE);
  }

  bytes[emit(OP.PROTO, 1)] = 2;
  write(data);
  emit(OP.STOP);
  checkFileSize({}, length);
  return bytes.subarray(0, length);
}
