import {
  DEFAULT_INPUT_LENGTH,
  type CustomFormJson,
  type FormAnswer,
  type FormElementJson,
  stripColors,
} from "pailkit/client";
import { useId, useState } from "preact/hooks";
import { Formatted } from "../../shared/formatted";
import { sliderPositions } from "./slider";

export interface FormProps<Form> {
  form: Form;
  answer(data: FormAnswer): void;
}

type Value = null | boolean | number | string;

export function CustomForm({ form, answer }: FormProps<CustomFormJson>) {
  const [values, setValues] = useState(() => form.content.map(firstValue));
  return (
    <form
      class="stack"
      onSubmit={(event) => {
        event.preventDefault();
        answer(values);
      }}
    >
      {form.content.map((element, index) => (
        <Element
          element={element}
          value={values[index] ?? null}
          set={(value) => setValues((old) => old.with(index, value))}
        />
      ))}
      <button class="button form-yes">
        <Formatted text={form.submit ?? "Submit"} />
      </button>
    </form>
  );
}

function firstValue(element: FormElementJson): Value {
  switch (element.type) {
    case "input":
      return element.default ?? "";
    case "toggle":
      return element.default ?? false;
    case "slider": {
      const { valueAt, positionOf } = sliderPositions(element);
      return valueAt(positionOf(element.default ?? element.min));
    }
    case "step_slider":
    case "dropdown":
      return element.default ?? 0;
    default:
      return null;
  }
}

interface ElementProps {
  element: FormElementJson;
  value: Value;
  set(value: Value): void;
}

function Element({ element, value, set }: ElementProps) {
  const id = useId();
  const text = <Formatted text={element.text ?? ""} />;
  switch (element.type) {
    case "label":
      return <p>{text}</p>;
    case "header":
      return <h3>{text}</h3>;
    case "divider":
      return <hr />;
    case "input":
      return (
        <label class="field">
          {text}
          <input
            class="input"
            autocomplete="off"
            placeholder={stripColors(element.placeholder ?? "")}
            maxLength={element.max_length ?? DEFAULT_INPUT_LENGTH}
            value={value as string}
            onInput={(event) => set(event.currentTarget.value)}
          />
        </label>
      );
    case "toggle":
      return (
        <label class="field-row">
          {text}
          <input
            type="checkbox"
            role="switch"
            class="switch"
            checked={value as boolean}
            onChange={(event) => set(event.currentTarget.checked)}
          />
        </label>
      );
    case "slider": {
      const { last, valueAt, positionOf } = sliderPositions(element);
      return (
        <Slider
          label={element.text}
          shown={String(value)}
          last={last}
          position={positionOf(value as number)}
          move={(position) => set(valueAt(position))}
        />
      );
    }
    case "step_slider":
      return (
        <Slider
          label={element.text}
          shown={element.steps[value as number] ?? ""}
          last={element.steps.length - 1}
          position={value as number}
          move={set}
        />
      );
    case "dropdown":
      return (
        <div class="field">
          <label for={id}>{text}</label>
          <select
            id={id}
            class="input"
            value={String(value)}
            onChange={(event) => set(event.currentTarget.selectedIndex)}
          >
            {element.options.map((option, index) => (
              <option value={index}>{stripColors(option)}</option>
            ))}
          </select>
        </div>
      );
  }
}

interface SliderProps {
  label: string;
  shown: string;
  last: number;
  position: number;
  move(position: number): void;
}

function Slider({ label, shown, last, position, move }: SliderProps) {
  const id = useId();
  return (
    <div class="field">
      <div class="field-row">
        <label for={id}>
          <Formatted text={label} />
        </label>
        <strong class="slider-value" aria-hidden="true">
          <Formatted text={shown} />
        </strong>
      </div>
      <input
        id={id}
        type="range"
        min={0}
        max={last}
        value={position}
        aria-valuetext={stripColors(shown)}
        onInput={(event) => move(event.currentTarget.valueAsNumber)}
      />
    </div>
  );
}
