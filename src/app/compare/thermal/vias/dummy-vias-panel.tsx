import { proxy } from "comlink";
import { Columns2, Download, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import type { Answer } from "../../../../../workers/pool/endpoint.ts";
import type { PlacedVias } from "../../../../../workers/thermal/service.ts";
import type { NamedStack } from "../../../../engine/runs/stacks/compare-stacks.ts";
import type { StackDescription } from "../../../../engine/thermal/description.ts";
import { dummyViaSchema, dummyViaWarnings, writeViaCurveCsv } from "../../../../engine/thermal/vias/dummy-vias.ts";
import { Button, IconButton } from "../../../ui/button.tsx";
import { download } from "../../../ui/download.ts";
import { Notice } from "../../../ui/notice.tsx";
import { Progress } from "../../../ui/progress.tsx";
import { MOST_COMPARED } from "../../selection.ts";
import { LiveNumber } from "../live-number.tsx";
import { askSolver } from "../solver.ts";
import { addStackWithVias, useStudy } from "../study.ts";
import { ViaCurve, ViaMaps } from "./via-figures.tsx";
import "./vias.css";

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

interface ResultProps {
  readonly name: string;
  readonly vias: PlacedVias;
  readonly budget: number;
}

function Result({ name, vias, budget }: ResultProps): ReactNode {
  const subjects = useStudy((state) => state.subjects);
  const added = subjects.some(({ original }) => original === vias.description);
  const full = subjects.length >= MOST_COMPARED;
  const saveStack = async (): Promise<void> => {
    const answer = await askSolver((solver) => solver.write(vias.description, "json"));
    if ("value" in answer) download(`${name}.vias.stack.json`, answer.value.blob);
    else useStudy.setState({ diagnostics: [answer.error] });
  };
  const saveCurve = (): void => download(`${name}.vias.csv`, new Blob([writeViaCurveCsv(vias)]));
  return (
    <>
      {dummyViaWarnings(vias, budget).map(({ code, message }) => (
        <p key={code} role="status">
          {sentence(message)}
        </p>
      ))}
      {vias.curve.length > 1 && (
        <>
          <Button
            icon={Columns2}
            variant="primary"
            disabled={added || full}
            onClick={() => addStackWithVias(vias.description)}
          >
            Show beside the original
          </Button>
          {full && !added && <p className="note">At most {MOST_COMPARED} stacks fit side by side. Remove one first.</p>}
          <ViaCurve curve={vias.curve} />
          <ViaMaps vias={vias} />
          <div className="via-downloads">
            <Button icon={Download} onClick={() => void saveStack()}>
              Stack with vias
            </Button>
            <Button icon={Download} onClick={saveCurve}>
              Curve
            </Button>
          </div>
        </>
      )}
    </>
  );
}

/** One press of the button. It lapses when the stack or a setting changes. */
interface Request {
  readonly description: StackDescription;
  readonly settings: { readonly viaBudget: number; readonly viaDensityCap: number };
}

/** Places dummy vias in the stack that is being edited, and shows what they gain and where they go. */
export function DummyViasPanel({ name, description }: NamedStack): ReactNode {
  const [settings, setSettings] = useState<Request["settings"]>(() => dummyViaSchema.parse({}));
  const [asked, setAsked] = useState<Request | null>(null);
  const [fraction, setFraction] = useState(0);
  const [answered, setAnswered] = useState<{ request: Request; answer: Answer<PlacedVias | null> } | null>(null);
  const request = asked?.description === description && asked.settings === settings ? asked : null;
  const answer = answered?.request === request ? answered.answer : null;
  useEffect(() => {
    if (!request) return;
    let current = true;
    const onProgress = proxy((progress: { fraction: number }) => {
      if (current) setFraction(progress.fraction);
    });
    void askSolver((solver) => solver.placeVias(request.description, request.settings, onProgress)).then(
      (given) => current && setAnswered({ request, answer: given }),
    );
    return () => {
      current = false;
      void askSolver(async (solver) => ({ value: await solver.cancelVias() }));
    };
  }, [request]);
  const start = (): void => {
    setFraction(0);
    setAsked({ description, settings });
  };
  const overCap = settings.viaBudget > settings.viaDensityCap;
  return (
    <div className="dummy-vias">
      <p className="note">Vias that carry only heat, added to the bonds of {name} where they lower the peak most.</p>
      {(["viaBudget", "viaDensityCap"] as const).map((key) => (
        <LiveNumber
          key={key}
          option={dummyViaSchema.shape[key]}
          value={settings[key]}
          onChange={(value) => setSettings({ ...settings, [key]: value })}
        />
      ))}
      {overCap && <p role="alert">The area budget must be at most the density cap.</p>}
      {request && !answer ? (
        <Progress stage="Placing vias" fraction={fraction} onCancel={() => setAsked(null)} />
      ) : (
        <Button disabled={overCap} onClick={start}>
          Place dummy vias
        </Button>
      )}
      {answer && "error" in answer && (
        <Notice
          severity="error"
          title="No vias were placed"
          action={<IconButton icon={X} label="Dismiss" onClick={() => setAsked(null)} />}
        >
          <p>{sentence(answer.error.message)}</p>
        </Notice>
      )}
      {answer && "value" in answer && answer.value && (
        <Result name={name} vias={answer.value} budget={settings.viaBudget} />
      )}
    </div>
  );
}
