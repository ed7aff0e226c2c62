import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, JSX } from "preact";
import { useMemo } from "preact/hooks";

interface Props extends ButtonHTMLAttributes<HTMLButtonElement> {
  readonly icon: LucideIcon;
  readonly label: string;
  /** The shortcut, for the tooltip. */
  readonly keys?: string;
  /** Shows the label beside the icon. */
  readonly worded?: boolean;
}

export function Button({ icon: Icon, label, keys, worded, ...rest }: Props): JSX.Element {
  const icon = useMemo(() => <Icon size={16} strokeWidth={1.75} />, [Icon]);
  return (
    <button
      type="button"
      class="button"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      {...rest}
    >
      {icon}
      {worded && <span>{label}</span>}
    </button>
  );
}
