/** Focuses the element `by` places from the focused one, round and round. */
export function focusNeighbor(elements: Iterable<HTMLElement>, by: number): HTMLElement | undefined {
  const list = [...elements];
  const next = list.at((list.indexOf(document.activeElement as HTMLElement) + by) % list.length);
  next?.focus();
  return next;
}

export function focusGraph(): void {
  document.querySelector<HTMLElement>(".graph")?.focus({ preventScroll: true });
}
