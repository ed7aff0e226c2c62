import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Button } from "./button.tsx";
import { focusNeighbor } from "./focus.ts";

export interface MenuItem {
  readonly label: string;
  readonly hint?: string;
  run(): void;
}

interface Props {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly items: readonly MenuItem[];
}

export function Menu({ icon, label, items }: Props): JSX.Element {
  const id = useId();
  const menu = useRef<HTMLDivElement>(null);

  function place({ currentTarget }: Event): void {
    const { left, bottom } = (currentTarget as HTMLElement).getBoundingClientRect();
    menu.current?.style.setProperty("inset", `${bottom + 6}px auto auto min(${left}px, 100vw - 290px)`);
  }

  function choose(item: MenuItem): void {
    // First, so that a dialog that opens gives the focus back to the menu's button.
    menu.current?.hidePopover();
    item.run();
  }

  function onKeyDown({ key }: KeyboardEvent): void {
    const by = key === "ArrowDown" ? 1 : key === "ArrowUp" ? -1 : 0;
    if (by && menu.current) focusNeighbor(menu.current.querySelectorAll("button"), by);
  }

  return (
    <>
      <Button icon={icon} label={label} worded aria-haspopup="menu" popovertarget={id} onClick={place} />
      <div
        ref={menu}
        id={id}
        class="menu"
        popover="auto"
        role="menu"
        aria-label={label}
        onKeyDown={onKeyDown}
        onToggle={() => menu.current?.querySelector("button")?.focus()}
      >
        {items.map((item) => (
          <button key={item.label} type="button" role="menuitem" onClick={() => choose(item)}>
            {item.label}
            <small>{item.hint}</small>
          </button>
        ))}
      </div>
    </>
  );
}
