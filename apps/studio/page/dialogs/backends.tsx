import {
  type Backend,
  BackendManager,
  type BackendStatus,
  type SampleArray,
  type SplineSolver,
} from "@splinaltap/core";
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { Choice, type Option } from "../controls/choice.tsx";
import { Dialog } from "../controls/dialog.tsx";
import type { Editor } from "../editor.ts";
import { difference, measure } from "../model/measure.ts";
import { BackendCard, type Outcome } from "./backend-card.tsx";

type Found = BackendStatus & { readonly backend?: Backend };

const SIZES = [0.1, 1, 4, 16, 40].map((millions): Option<number> => [millions * 1e6, `${millions} million`]);

async function survey(): Promise<Found[]> {
  const found = (await BackendManager.list()).map(async (status) => ({
    ...status,
    backend: status.available ? await BackendManager.getBackend(status.name) : undefined,
  }));
  return Promise.all(found);
}

async function explainBest(solver: SplineSolver, count: number): Promise<string> {
  const [start, end] = solver.range;
  const positions = { start, end, count, offset: 0, length: count };
  const { backend, reason } = await BackendManager.choose({ plan: solver.compile(), positions });
  return `Picks ${backend.name}. ${reason}`;
}

/** What this browser can sample on, what `best` would pick, and a race between them on the open scene. */
export function BackendsDialog({ editor, onClose }: { editor: Editor; onClose(): void }): JSX.Element {
  const { solver } = editor;
  const [found, setFound] = useState<Found[]>();
  const [size, setSize] = useState(4e6);
  const [best, setBest] = useState("");
  const [outcomes, setOutcomes] = useState<Record<string, Outcome>>({});
  const closing = useMemo(() => new AbortController(), []);
  const splines = solver.getSplines().length;
  const count = Math.ceil(size / Math.max(1, splines));
  const isRunning = Object.values(outcomes).includes("running");

  useEffect(() => {
    survey().then(setFound, (error) => editor.report(error));
    return () => closing.abort();
  }, []);
  useEffect(() => {
    if (found) explainBest(solver, count).then(setBest, (error) => setBest(error.message));
  }, [found, count]);

  async function race(): Promise<void> {
    let reference: readonly SampleArray[] | undefined;
    setOutcomes({});
    for (const { name } of found?.filter(({ available }) => available) ?? []) {
      const show = (outcome: Outcome): void => setOutcomes((now) => ({ ...now, [name]: outcome }));
      show("running");
      // The page is drawn before the work may block it.
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      try {
        const { values, ...times } = await measure(solver, count, name, closing.signal);
        show({ ...times, values: count * splines, difference: reference && difference(values, reference) });
        reference ??= values;
      } catch (error) {
        show(error as Error);
        // The CPU runs first, and without it there is nothing to compare with.
        if (!reference || closing.signal.aborted) return;
      }
    }
  }

  function choice(name: string): { name: string; checked: boolean; onChoose(): void } {
    function onChoose(): void {
      BackendManager.setBackend(name);
      editor.onChange();
    }
    return { name, checked: BackendManager.current === name, onChoose };
  }

  return (
    <Dialog title="Backends" onClose={onClose}>
      <p class="muted">
        The chosen backend samples CSV exports. The graph is always drawn on the CPU, in doubles.
      </p>
      <fieldset class="backends" aria-label="Backend" aria-live="polite">
        {found?.map(({ name, description, available, reason, backend }) => (
          <BackendCard
            key={name}
            {...choice(name)}
            description={description}
            backend={backend}
            unavailable={!available}
            outcome={outcomes[name]}
          >
            {reason}
          </BackendCard>
        )) ?? <p>Starting the backends…</p>}
        {found && (
          <BackendCard {...choice("best")} description="Whichever should finish each job soonest">
            {best}
          </BackendCard>
        )}
      </fieldset>
      <footer>
        <Choice
          label="Values of this scene"
          value={size}
          options={SIZES}
          onChoose={(next) => void setSize(next)}
        />
        <button
          type="button"
          class="button primary"
          disabled={!found || isRunning || splines === 0}
          onClick={race}
        >
          Measure each backend
        </button>
      </footer>
    </Dialog>
  );
}
