import { type FormField, formFields, type QuestionRequest } from "@mnemo/ipc-protocol";
import type { JSX, TargetedSubmitEvent } from "preact";
import { useState } from "preact/hooks";
import { client, connection } from "../../app/hearth.js";
import { Link } from "../../markdown/link.js";
import { Button, Field, Literal } from "../../ui/index.js";
import { answerDrafts, setAnswerDraft } from "./answer-drafts.js";
import { contentOf, draftOf } from "./form.js";

const INPUT_TYPES: Record<string, "number" | "email" | "url" | "date"> = {
  number: "number",
  integer: "number",
  email: "email",
  uri: "url",
  date: "date",
};

/** A question's form. `layoutKey` changes when it moves on the page. */
export default function Question({
  ask,
  layoutKey,
}: {
  ask: QuestionRequest;
  layoutKey: string;
}): JSX.Element {
  const { id, from, message, schema, url } = ask;
  const fields = url ? [] : formFields(schema);
  const [restored] = useState(() => answerDrafts.get(id)?.entries);
  const keep = (form: HTMLFormElement | null, action?: "accept" | "decline"): void =>
    setAnswerDraft(id, { ...draftOf(fields, new FormData(form ?? undefined)), action });
  const accept = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    keep(event.currentTarget, "accept");
    const content = url ? undefined : contentOf(fields, new FormData(event.currentTarget));
    client.respond({ type: "answer", id, action: "accept", content });
  };
  const decline = (form: HTMLFormElement | null): void => {
    keep(form, "decline");
    client.respond({ type: "answer", id, action: "decline" });
  };
  const deciding = { decides: layoutKey, disabled: connection.value.state !== "connected" };
  return (
    <form
      class="card stack ask"
      aria-label="Question"
      data-question={id}
      onSubmit={accept}
      onInput={(event) => keep(event.currentTarget)}
    >
      <h2>
        <Literal text={from === "ask_user" ? "mnemo" : from} /> asks
      </h2>
      <p class="verbatim" dir="auto">
        {message}
      </p>
      {url && (
        <p>
          <Link to={url}>
            <Literal text={url} />
          </Link>
        </p>
      )}
      {fields.map((field, at) => (
        <Control
          key={field.name}
          field={field}
          name={String(at)}
          restored={restored?.flatMap(([name, value]) => (name === String(at) ? value : []))}
        />
      ))}
      <div class="row">
        <Button kind="primary" type="submit" {...deciding}>
          {fields.length > 0 ? "Answer" : "Go on"}
        </Button>
        <Button {...deciding} onClick={(event) => decline(event.currentTarget.form)}>
          Decline
        </Button>
      </div>
    </form>
  );
}

/** `restored` holds the values that the control had before a reload. */
function Control({
  field,
  name,
  restored,
}: {
  field: FormField;
  name: string;
  restored?: string[];
}): JSX.Element {
  const { type, options, required, description } = field;
  const label = field.title ?? field.name;
  if (type === "boolean") {
    return (
      <label class="choice">
        <input
          type="checkbox"
          name={name}
          defaultChecked={restored ? restored.length > 0 : field.default === true}
        />
        <span>
          {label} <small>{description}</small>
        </span>
      </label>
    );
  }
  if (options.length > 0) {
    const many = type === "array";
    return (
      <fieldset class="choices">
        <legend>{label}</legend>
        {options.map(({ const: value, title }) => (
          <label key={value} class="choice">
            <input
              {...(many ? { type: "checkbox" } : { type: "radio", required })}
              name={name}
              value={value}
              defaultChecked={[restored ?? field.default].flat().includes(value)}
            />
            {title ?? value}
          </label>
        ))}
        {description && <small>{description}</small>}
      </fieldset>
    );
  }
  return (
    <Field label={label} hint={description}>
      <input
        {...({ type: INPUT_TYPES[field.format ?? type ?? ""] ?? "text" } as { type: "text" })}
        name={name}
        required={required}
        autocomplete="off"
        step={type === "number" ? "any" : undefined}
        min={field.minimum}
        max={field.maximum}
        minLength={field.minLength}
        maxLength={field.maxLength}
        defaultValue={String(restored?.[0] ?? field.default ?? "")}
      />
    </Field>
  );
}
