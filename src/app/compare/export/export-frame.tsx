import { ChevronDown, Download } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { create } from "zustand";
import { Button } from "../../ui/button.tsx";
import { MenuPortal } from "../../ui/menu-portal.tsx";
import "./export-menu.css";

/** The menu of the view on show, if what it shows is not the runs as they are kept. */
export const useViewExport = create<{ menu: ReactNode }>(() => ({ menu: null }));

/** Puts a view's own menu in place of that of the runs, and returns the function that takes it away. */
export function offerViewExport(menu: ReactNode): () => void {
  useViewExport.setState({ menu });
  return () => useViewExport.setState({ menu: null });
}

interface ExportFrameProps {
  /** What the files are of. */
  readonly title: string | undefined;
  readonly disabled: boolean;
  readonly children: ReactNode;
}

/** The Export button and the menu that it opens. */
export function ExportFrame({ title, disabled, children }: ExportFrameProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <Button icon={Download} disabled={disabled}>
          Export <ChevronDown size={13} aria-hidden />
        </Button>
      </DropdownMenu.Trigger>
      <MenuPortal>
        <DropdownMenu.Content className="export-menu" align="end" sideOffset={4} collisionPadding={8}>
          <DropdownMenu.Label className="note">{title}</DropdownMenu.Label>
          {children}
        </DropdownMenu.Content>
      </MenuPortal>
    </DropdownMenu.Root>
  );
}

interface ExportItemProps {
  readonly label: string;
  /** Its ending is shown as the format. */
  readonly fileName: string;
  readonly onSelect: () => void;
}

/** One file on offer. */
export function ExportItem({ label, fileName, onSelect }: ExportItemProps): ReactNode {
  return (
    <DropdownMenu.Item onSelect={onSelect}>
      {label} <small>{fileName.split(".")[1].toUpperCase()}</small>
    </DropdownMenu.Item>
  );
}
