import { type FormField, formFields } from "@mnemo/ipc-protocol";
import type { JSX, TargetedSubmitEvent } from "preact";
import { client, type MessageOf } from "../../app/hearth.js";
import { Link } from "../../markdown/link.js";
import { Button, Field, Literal } from "../../ui/index.js";
import { contentOf } from "./form.js";

const INPUT_TYPES: Record<string, "number" | "email" | "url" | "date"> = {
  number: "number",
  integer: "number",
  email: "email",
  uri: "url",
  date: "date",
};

export default function Question({ ask }: { ask: MessageOf<"question"> }): JSX.Element {
  const { id, from, message, schema, url } = ask;
  const fields = url ? [] : formFields(schema);
  const accept = (event: TargetedSubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const content = url ? undefined : contentOf(fields, new FormData(event.currentTarget));
    client.respond({ type: "answer", id, action: "accept", content });
  };
  return (
    <form class="card stack ask" aria-label="Question" onSubmit={accept}>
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
        <Control key={field.name} field={field} name={String(at)} />
      ))}
      <div class="row">
        <Button kind="primary" type="submit">
          {fields.length > 0 ? "Answer" : "Go on"}
        </Button>
        <Button onClick={() => client.respond({ type: "answer", id, action: "decline" })}>Decline</Button>
      </div>
    </form>
  );
}

function Control({ field, name }: { field: FormField; name: string }): JSX.Element {
  const { type, options, required, description } = field;
  const label = field.title ?? field.name;
  if (type === "boolean") {
    return (
      <label class="choice">
        <input type="checkbox" name={name} defaultChecked={field.default === true} />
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
              defaultChecked={[field.default].flat().includes(value)}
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
        defaultValue={String(field.default ?? "")}
      />
    </Field>
  );
}
