import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { openSample } from "./state/design.ts";
import { applyTheme } from "./state/theme.ts";
import "./styles/index.css";

applyTheme();
openSample();
createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
