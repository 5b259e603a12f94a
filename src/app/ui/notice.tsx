import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

interface NoticeProps {
  readonly severity: "error" | "warning";
  readonly title: string;
  readonly action: ReactNode;
  readonly children: ReactNode;
}

export function Notice({ severity, title, action, children }: NoticeProps): ReactNode {
  const Icon = severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <div className={`notice ${severity}`} role={severity === "error" ? "alert" : "status"}>
      <Icon size={17} aria-hidden />
      <div>
        <strong>{title}</strong>
        {children}
      </div>
      {action}
    </div>
  );
}
