import type { TimeZone } from "@splinaltap/core/internal";
import { quoted } from "@splinaltap/core/internal/text";
import type { DateOrder } from "../time/calendar.ts";
import { type Moment, readMoment } from "../time/moment.ts";
import { spellPosition } from "../time/spell.ts";
import { offsetsShowing } from "../time/wall.ts";
import { fixedZone } from "../time/zone.ts";
import { scanNumber } from "./scan-number.ts";

export interface DateContext {
  readonly order: DateOrder | undefined;
  readonly zone: TimeZone | undefined;
  /** Every date of the table, to look ahead for one that shows the order. */
  allDates(): Iterable<string>;
  /** These speak of the cell in hand. */
  refuse(reason: string): never;
  warn(message: string): void;
}

const [ZERO, POINT, COLON] = [0x30, 0x2e, 0x3a];

function twoDigits(text: string, at: number, limit: number): number {
  const [tens, units] = [text.charCodeAt(at) - ZERO, text.charCodeAt(at + 1) - ZERO];
  return tens >= 0 && units >= 0 && units <= 9 && 10 * tens + units < limit ? 10 * tens + units : Number.NaN;
}

function orderShownBy({ day: { dmy, mdy } }: Moment): DateOrder | undefined {
  if (dmy === undefined) return mdy === undefined ? undefined : "mdy";
  return mdy === undefined ? "dmy" : undefined;
}

/** Whether all could be fiscal years or seasons such as `2009-10`, which look like months. */
function couldSpanYears(texts: Iterable<string>): boolean {
  const years = new Set<string>();
  for (const text of texts) {
    const [, year, next] = /^(\d{4})[-/](\d\d)$/.exec(text.trim()) ?? [];
    if ((Number(year) + 1) % 100 !== Number(next)) return false;
    years.add(year);
  }
  return years.size > 1;
}

/** Turns a column's dates into seconds since 1970, holding them all to one order and one kind of zone. */
export class DateReader {
  readonly #context: DateContext;
  #order: DateOrder | undefined;
  /** The last date that was read in full, and the start of its day. */
  #model: Moment | undefined;
  #dayStart = 0;
  #hasOneOffset = true;
  /** For each series, its last time and the one before. */
  readonly #last: number[] = [];
  readonly #beforeLast: number[] = [];

  constructor(context: DateContext) {
    this.#context = context;
    this.#order = context.order;
  }

  /** Where the dates are to be shown: in the zone that was given, else at their one offset, else in UTC. */
  get zone(): TimeZone | undefined {
    const offset = this.#model?.offset;
    return (
      this.#context.zone ?? (offset === undefined ? undefined : fixedZone(this.#hasOneOffset ? offset : 0))
    );
  }

  /** NaN if the text is no date. */
  read(text: string, series: number): number {
    const model = this.#model;
    // Most rows differ from the one before only in their time of day.
    if (model?.clock && text.startsWith(model.before) && text.endsWith(model.after)) {
      const start = model.before.length;
      const length = text.length - model.after.length - start;
      const hasSeconds = length >= 8 && text.charCodeAt(start + 5) === COLON;
      const isPlain = text.charCodeAt(start + 2) === COLON && (length === 5 || hasSeconds);
      const seconds = hasSeconds ? twoDigits(text, start + 6, 60) : 0;
      const clock = 3600 * twoDigits(text, start, 24) + 60 * twoDigits(text, start + 3, 60) + seconds;
      const hasFraction = length > 8 && text.charCodeAt(start + 8) === POINT;
      const fraction = hasFraction
        ? scanNumber(text, start + 8, start + length, POINT)
        : length > 8
          ? Number.NaN
          : 0;
      if (isPlain && clock >= 0 && fraction < 1)
        return this.#instant(this.#dayStart + clock, series) + fraction;
    }
    const moment = readMoment(text);
    if (!moment) return Number.NaN;
    this.#adopt(moment, text);
    const [clock, fraction] = moment.clock ?? [0, 0];
    return this.#instant(this.#dayStart + clock, series) + fraction;
  }

  #adopt(moment: Moment, text: string): void {
    const { refuse, warn, zone } = this.#context;
    const { day, offset } = moment;
    if (day.dmy !== day.mdy) this.#order ??= orderShownBy(moment) ?? this.#lookAhead(moment, text);
    const start = day[this.#order ?? "dmy"];
    if (start === undefined) {
      const reason = this.#order
        ? `is no date in the order ${this.#order}. Use one order throughout, or give`
        : "needs";
      this.#context.refuse(`${reason} --date-order.`);
    }
    const model = this.#model;
    if (model && !zone && (offset === undefined) !== (model.offset === undefined)) {
      const [its, others] = offset === undefined ? ["without", "with"] : ["with", "without"];
      refuse(
        `is a date ${its} a time zone, but the first position is a date ${others} one. Give --time-zone.`,
      );
    }
    if (day.isShort && !model && !this.#context.order) {
      warn(
        `is read as ${spellPosition({ kind: "date" }, start)}. If its year is not last, give --date-order ymd.`,
      );
    }
    if (!model && !this.#context.order && couldSpanYears(this.#context.allDates())) {
      warn(
        `is read as the month from ${spellPosition({ kind: "date" }, start)}. If it means a fiscal year or a season, write its first year alone.`,
      );
    }
    if (model && model.offset !== offset) this.#hasOneOffset = false;
    this.#model = moment;
    this.#dayStart = start;
  }

  #lookAhead({ day }: Moment, text: string): DateOrder {
    let last: string | undefined;
    for (const other of this.#context.allDates()) {
      if (last !== undefined && other.startsWith(last)) continue;
      const moment = readMoment(other);
      const order = moment && orderShownBy(moment);
      if (order) return order;
      last = moment?.before || undefined;
    }
    // No country that writes dates with points puts the month first.
    if (/\d\. ?\d\d?\. ?\d/.test(text)) return "dmy";
    const [dmy, mdy] = [day.dmy, day.mdy].map((start) =>
      quoted(spellPosition({ kind: "date" }, start as number)),
    );
    return this.#context.refuse(`could be ${dmy} or ${mdy}. Give --date-order dmy or --date-order mdy.`);
  }

  /** In the hour that clocks repeat, the time is the next one in the direction that its series is going. */
  #instant(wall: number, series: number): number {
    const { zone } = this.#context;
    const stated = this.#model?.offset;
    if (stated !== undefined || !zone) return wall - (stated ?? 0);
    const [first, second] = offsetsShowing(zone, wall);
    if (first === undefined && this.#model?.clock) {
      this.#context.refuse(
        `is a time that clocks skip in ${zone.name}. If the clock kept one offset, give it: --time-zone +01:00.`,
      );
    }
    const last = this.#last[series];
    let time = wall - (first ?? zone.offsetAt(wall - 86_400));
    if (second !== undefined && (last < this.#beforeLast[series] ? wall - second < last : time <= last))
      time = wall - second;
    this.#beforeLast[series] = last;
    this.#last[series] = time;
    return time;
  }
}
