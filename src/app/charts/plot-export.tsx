import { ImageDown } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import { type ReactNode, useRef } from "react";
import { attempt } from "../runs/saved-runs.ts";
import { IconButton } from "../ui/button.tsx";
import { download, svgToPng } from "../ui/download.ts";
import { MenuPortal } from "../ui/menu-portal.tsx";
import "../compare/export/export-menu.css";

/**
 * Saves a plot as it is on screen, with its heading, legend and notes. The plot is the nearest section, figure or element
 * marked `data-plot` around this button.
 */
export function PlotExport({ name }: { readonly name: string }): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  const save = (ending: "svg" | "png"): Promise<void> =>
    attempt("The export failed", async () => {
      const { drawingOf } = await import("./drawing-of.ts");
      const plot = button.current?.closest<HTMLElement>("[data-plot], figure, section");
      if (!plot) throw new Error("The plot is no longer on screen.");
      const svg = new Blob([drawingOf(plot, name)], { type: "image/svg+xml" });
      const stem =
        name
          .toLowerCase()
          .match(/[\p{L}\p{M}\p{N}]+/gu)
          ?.join("-") ?? "plot";
      download(`${stem}.${ending}`, ending === "png" ? await svgToPng(svg) : svg);
    });
  return (
    <span className="plot-export">
      <DropdownMenu.Root modal={false}>
        <DropdownMenu.Trigger asChild>
          <IconButton ref={button} icon={ImageDown} label="Save this plot" aria-description={name} />
        </DropdownMenu.Trigger>
        <MenuPortal>
          <DropdownMenu.Content className="export-menu" align="end" sideOffset={4} collisionPadding={8}>
            <DropdownMenu.Item onSelect={() => void save("svg")}>Plot as SVG</DropdownMenu.Item>
            <DropdownMenu.Item onSelect={() => void save("png")}>Plot as PNG</DropdownMenu.Item>
          </DropdownMenu.Content>
        </MenuPortal>
      </DropdownMenu.Root>
    </span>
  );
}
