import { type ReactNode, useId, useState } from "react";
import type { OptionField } from "../../engine/options.ts";
import { Hint } from "./hint.tsx";
import { toKelvin, typedTemperature } from "../../engine/io/temperature-units.ts";
import { useTemperatureFormat } from "../state/temperature-unit.ts";
import { numberOrText } from "./format.ts";

interface OptionInputProps {
  readonly field: OptionField;
  /** What the user entered; the field's default if nothing. */
  readonly entry: string | boolean | undefined;
  /** For a number that may be left empty: what then stands in for it. */
  readonly placeholder?: string;
  readonly problem: string | undefined;
  readonly onChange: (entry: string | boolean) => void;
}

/** The labelled control for any option that the engine describes. */
export function OptionInput(props: OptionInputProps): ReactNode {
  const { field } = props;
  const inCelsius = useTemperatureFormat(({ unit }) => unit === "°C");
  if (inCelsius && field.type === "number" && field.isTemperature) return <CelsiusInput {...props} field={field} />;
  return <PlainInput {...props} />;
}

const celsius = (kelvin: number): number => typedTemperature(kelvin, "°C");

/** Converts text that is a number. Other text stays as it is, for the schema to refuse. */
function converted(text: string, convert: (value: number) => number): string {
  const value = numberOrText(text);
  return typeof value === "number" ? String(convert(value)) : text;
}

/** Shows and takes °C, while its owner holds the entry in K. */
function CelsiusInput({
  field,
  entry,
  problem,
  onChange,
}: OptionInputProps & { readonly field: { readonly type: "number" } }): ReactNode {
  // Text such as "25." is kept as it was typed, for as long as the entry is the one that it gave.
  const [typed, setTyped] = useState({ text: "", kelvin: "" });
  const kelvin = String(entry ?? field.initial);
  const text = kelvin === typed.kelvin ? typed.text : converted(kelvin, celsius);
  const [min, max] = [celsius(field.min), celsius(field.max)];
  const type = (next: string): void => {
    const inKelvin = converted(next, (value) => toKelvin(value, "°C"));
    setTyped({ text: next, kelvin: inKelvin });
    onChange(inKelvin);
  };
  return (
    <PlainInput
      field={{ ...field, unit: "°C", min, max }}
      entry={text}
      problem={problem && `${field.label} must be a number from ${min} to ${max} °C.`}
      onChange={(next) => type(String(next))}
    />
  );
}

function PlainInput({ field, entry, placeholder, problem, onChange }: OptionInputProps): ReactNode {
  const id = useId();
  const value = entry ?? (placeholder === undefined ? field.initial : "");
  const help = field.type === "number" ? `${field.help} From ${field.min} to ${field.max}.` : field.help;
  const shared = { id, "aria-invalid": problem !== undefined, "aria-describedby": `${id}-note` };
  return (
    <>
      <Hint text={help} side="right">
        <div className="option">
          <label htmlFor={id}>
            {field.label} {field.unit && <span className="muted unit">{field.unit}</span>}
          </label>
          {field.type === "number" && (
            <input
              {...shared}
              inputMode={field.orNone ? "text" : field.integer ? "numeric" : "decimal"}
              autoComplete="off"
              placeholder={placeholder}
              value={String(value)}
              onChange={(event) => onChange(event.target.value)}
            />
          )}
          {field.type === "choice" && (
            <select {...shared} value={String(value)} onChange={(event) => onChange(event.target.value)}>
              {field.choices.map((choice) => (
                <option key={choice}>{choice}</option>
              ))}
            </select>
          )}
          {field.type === "flag" && (
            <input
              {...shared}
              type="checkbox"
              checked={value === true}
              onChange={(event) => onChange(event.target.checked)}
            />
          )}
        </div>
      </Hint>
      <p id={`${id}-note`} className="problem" role="alert" hidden={problem === undefined}>
        {problem ?? help}
      </p>
    </>
  );
}
