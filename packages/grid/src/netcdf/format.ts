// The classic format, from Unidata's "NetCDF File Format Specifications". Everything is big-endian.

export const TAGS = { dimensions: 10, variables: 11, attributes: 12 } as const;

export interface Dimension {
  readonly name: string;
  readonly length: number;
}

export interface NumberType {
  readonly code: number;
  readonly size: number;
  readonly integer: boolean;
  /** What marks a place as never written, where no `_FillValue` is given. */
  readonly unwritten: number | undefined;
  read(view: DataView, at: number): number;
}

export const CHAR: NumberType = {
  code: 2,
  size: 1,
  integer: true,
  unwritten: undefined,
  read: (view, at) => view.getUint8(at),
};
export const FLOAT: NumberType = {
  code: 5,
  size: 4,
  integer: false,
  unwritten: 15 * 2 ** 119,
  read: (view, at) => view.getFloat32(at),
};
export const DOUBLE: NumberType = {
  code: 6,
  size: 8,
  integer: false,
  unwritten: 15 * 2 ** 119,
  read: (view, at) => view.getFloat64(at),
};

export const TYPES: readonly NumberType[] = [
  { code: 1, size: 1, integer: true, unwritten: undefined, read: (view, at) => view.getInt8(at) },
  CHAR,
  { code: 3, size: 2, integer: true, unwritten: -32767, read: (view, at) => view.getInt16(at) },
  { code: 4, size: 4, integer: true, unwritten: -2147483647, read: (view, at) => view.getInt32(at) },
  FLOAT,
  DOUBLE,
];

/** Attributes that say how stored numbers become values. Reading applies them, and writing needs none. */
export const PACKING: readonly string[] = [
  "scale_factor",
  "add_offset",
  "_FillValue",
  "missing_value",
  "valid_range",
  "valid_min",
  "valid_max",
  "_Unsigned",
];

/** The attribute, on a saved spline's values, that holds its settings as JSON. */
export const SETTINGS = "splinaltap_grid";

export type Attributes = Readonly<Record<string, string | number | readonly number[]>>;

export function padded(bytes: number): number {
  return 4 * Math.ceil(bytes / 4);
}
