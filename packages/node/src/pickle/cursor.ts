import { isUtf8 } from "node:buffer";
import { fault, quoted, type Source } from "@splinaltap/core/internal/text";

/** Reads the operands of a pickle's instructions, and never past its end. */
export class Cursor {
  readonly #bytes: Buffer;
  readonly #source: Source;
  offset = 0;

  constructor(bytes: Uint8Array, source: Source) {
    this.#bytes = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#source = source;
  }

  damaged(reason: string): never {
    throw fault(this.#source, `Not a valid pickle: ${reason}.`, `byte ${this.offset}`);
  }

  /** Moves past `length` bytes and returns the offset of the first. */
  skip(length: number): number {
    if (length > this.#bytes.length - this.offset) this.damaged("it is cut short");
    this.offset += length;
    return this.offset - length;
  }

  unsigned(length: number): number {
    return this.#bytes.readUIntLE(this.skip(length), length);
  }

  signed(length: number): bigint {
    const digits = this.#bytes.subarray(this.skip(length), this.offset);
    const whole = digits.reduceRight((sum, byte) => (sum << 8n) | BigInt(byte), 0n);
    return BigInt.asIntN(8 * length, whole);
  }

  double(): number {
    return this.#bytes.readDoubleBE(this.skip(8));
  }

  text(length: number): string {
    const bytes = this.#bytes.subarray(this.skip(length), this.offset);
    return isUtf8(bytes) ? bytes.toString("utf8") : this.damaged("its text is not UTF-8");
  }

  /** The operand of a protocol 0 instruction, which must match `pattern`. */
  line(pattern: RegExp): string {
    const end = this.#bytes.indexOf("\n", this.offset);
    const line = this.#bytes.toString("latin1", this.skip(end < 0 ? Infinity : end + 1 - this.offset), end);
    return pattern.test(line) ? line : this.damaged(`${quoted(line)} is not a number`);
  }

  /** Protocol 0 text: Latin-1 with `\u` and `\U` escapes. */
  escapedText(): string {
    return this.line(/^/).replace(/\\u[\da-f]{4}|\\U00(0[\da-f]|10)[\da-f]{4}/g, (code) =>
      String.fromCodePoint(Number.parseInt(code.slice(2), 16)),
    );
  }
}
