import { X } from "lucide-react";
import type { ReactNode } from "react";
import { IconButton } from "./button.tsx";

interface RemovableProps {
  readonly name: string;
  readonly detail?: string;
  readonly onRemove: () => void;
}

/** Something that the user added, such as a file, with the means to take it away. */
export function Removable({ name, detail, onRemove }: RemovableProps): ReactNode {
  return (
    <div className="removable">
      <span title={name}>{name}</span>
      <small>{detail}</small>
      <IconButton icon={X} label={`Remove ${name}`} onClick={onRemove} />
    </div>
  );
}
