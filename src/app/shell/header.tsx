import { Moon, ShieldCheck, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { toggleTheme, useTheme } from "../state/theme.ts";
import { showWorkspace, useWorkspace } from "../state/workspace.ts";
import { IconButton } from "../ui/button.tsx";
import { WORKSPACES } from "./workspaces.ts";

export function Header(): ReactNode {
  const dark = useTheme((state) => state.theme === "dark");
  const current = useWorkspace((state) => state.current);
  return (
    <header className="header">
      <h1>
        <img src={`${import.meta.env.BASE_URL}icon.svg`} alt="" width={22} height={22} />
        Diestack
      </h1>
      <nav aria-label="Workspaces">
        {WORKSPACES.map(({ id, label }) => (
          <button
            key={id}
            type="button"
            aria-current={id === current ? "page" : undefined}
            onClick={() => showWorkspace(id)}
          >
            {label}
          </button>
        ))}
      </nav>
      <p className="muted">
        <ShieldCheck size={14} aria-hidden /> Nothing leaves this machine
      </p>
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? "Use the light theme" : "Use the dark theme"}
        onClick={toggleTheme}
      />
    </header>
  );
}
