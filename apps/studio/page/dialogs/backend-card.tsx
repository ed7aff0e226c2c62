import type { Backend } from "@splinaltap/core";
import type { ComponentChildren, JSX } from "preact";
import { Fault } from "../controls/fault.tsx";
import type { Difference } from "../model/measure.ts";

export interface Figures {
  readonly values: number;
  readonly firstMilliseconds: number;
  readonly milliseconds: number;
  /** The CPU has none: it is the reference. */
  readonly difference?: Difference;
}

export type Outcome = Figures | Error | "running";

interface Props {
  readonly name: string;
  readonly description: string;
  readonly backend?: Backend;
  readonly unavailable?: boolean;
  readonly checked: boolean;
  readonly outcome?: Outcome;
  readonly children?: ComponentChildren;
  onChoose(): void;
}

const HARDWARE = { cpu: "CPU", gpu: "GPU", software: "software, not a GPU" };

function brief(value: number): string {
  return value.toLocaleString("en-US", { maximumSignificantDigits: 3 });
}

function describeDifference({ largest, relative }: Difference): string {
  return largest === 0 ? "0" : `${largest.toExponential(1)} (${relative.toExponential(1)} of the span)`;
}

function Result({ values, milliseconds, firstMilliseconds, difference }: Figures): JSX.Element {
  return (
    <div class="figures">
      <strong>{brief(milliseconds)} ms</strong>
      <p class="muted">
        {brief(values / milliseconds / 1000)} million a second · first run {brief(firstMilliseconds)} ms
      </p>
      <p>{difference ? `Largest difference ${describeDifference(difference)}` : "The reference"}</p>
    </div>
  );
}

export function BackendCard(props: Props): JSX.Element {
  const { name, description, backend, unavailable, checked, outcome, children, onChoose } = props;
  return (
    <div class="backend">
      <input
        id={`backend-${name}`}
        type="radio"
        name="backend"
        checked={checked}
        disabled={unavailable}
        onChange={onChoose}
      />
      <div>
        <label for={`backend-${name}`}>{name}</label>
        {unavailable && <span class="badge">unavailable</span>}
        {backend && (
          <span class={`badge ${backend.hardware === "software" ? "caution" : ""}`}>
            {HARDWARE[backend.hardware]}
          </span>
        )}
        {backend && <span class="badge">{backend.precision} precision</span>}
        <p class="muted">{description}</p>
        {children && <p>{children}</p>}
        {backend && (
          <details>
            <summary>Details</summary>
            {Object.entries(backend.details).map(([key, value]) => (
              <p key={key}>
                <span class="muted">{key}</span> {String(value)}
              </p>
            ))}
          </details>
        )}
      </div>
      {outcome instanceof Error ? (
        <Fault error={outcome} />
      ) : outcome === "running" ? (
        <p class="muted">Sampling…</p>
      ) : (
        outcome && <Result {...outcome} />
      )}
    </div>
  );
}
