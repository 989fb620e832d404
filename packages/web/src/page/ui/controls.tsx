import type { ComponentChildren, ComponentProps, JSX } from "preact";
import { useClickable } from "./clicks.js";
import { Icon, type IconName } from "./icon.js";

type ButtonProps = Omit<ComponentProps<"button">, "icon" | "label" | "class"> & {
  kind?: "plain" | "primary" | "quiet" | "danger";
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  small?: boolean;
  /**
   * For a button that decides something: a text that changes whenever that thing, or its place in a list, does. The
   * button takes no click for a moment after each change. A `danger` button also waits when it appears or is enabled.
   */
  decides?: string;
};

export function Button(props: ButtonProps): JSX.Element {
  const { kind = "plain", icon, label, small, decides, children, onClick, ...rest } = props;
  const clickable = useClickable(decides ?? (kind === "danger" ? String(rest.disabled) : undefined));
  const classes = ["button", kind, small && "small", children === undefined && "square"];
  return (
    <button
      type="button"
      class={classes.filter(Boolean).join(" ")}
      aria-label={label}
      title={label}
      {...rest}
      aria-disabled={!clickable || rest["aria-disabled"]}
      // A key, whose `detail` is 0, goes to the button that has the focus, wherever that has moved.
      onClick={(event) => (clickable || event.detail === 0 ? onClick?.(event) : event.preventDefault())}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

/** Labels the input, select or textarea inside it. */
export function Field(props: { label: string; hint?: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label>
        <span>{props.label}</span>
        {props.children}
      </label>
      {props.hint && <small>{props.hint}</small>}
    </div>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, disabled, onChange }: SwitchProps): JSX.Element {
  return (
    <button
      type="button"
      class="switch"
      role="switch"
      aria-checked={checked}
      disabled={disabled}
      onClick={() => onChange(!checked)}
    >
      {label}
    </button>
  );
}
