import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Hint } from "./hint.tsx";

interface ButtonProps extends ComponentProps<"button"> {
  readonly icon?: LucideIcon;
  readonly variant?: "plain" | "primary" | "quiet";
}

export function Button({ icon: Icon, variant = "plain", children, ...rest }: ButtonProps): ReactNode {
  return (
    <button type="button" className={`button ${variant}${children ? "" : " square"}`} {...rest}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({
  label,
  ...rest
}: ButtonProps & { readonly icon: LucideIcon; readonly label: string }): ReactNode {
  return (
    <Hint text={label}>
      <Button variant="quiet" aria-label={label} {...rest} />
    </Hint>
  );
}
