import { isObject } from "@mnemo/home/internal/portable";

type Schema = Record<string, unknown>;

const MAX_NODES = 5000;
const MAX_DEPTH = 64;
const TYPES = ["object", "array", "string", "number", "integer", "boolean", "null"];
const BOUNDS = ["minimum", "maximum", "minLength", "maxLength", "minItems", "maxItems"];
/** One provider or another refuses these, so the model reads them in the description. The server enforces them. */
const DESCRIBED_KEYWORDS = [
  "format",
  "pattern",
  "exclusiveMinimum",
  "exclusiveMaximum",
  "multipleOf",
  "uniqueItems",
];

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const objectOf = (value: unknown): Schema => (isObject(value) ? value : {});

/** Rewrites a tool's input schema in the part of JSON Schema that all providers take. Throws the reason if it cannot. */
export function adaptSchema(root: unknown): Schema {
  if (root !== undefined && root !== null && !isObject(root)) throw new Error("Its schema is not an object.");
  let nodes = 0;

  function adapt(node: unknown, within: readonly string[], depth: number): Schema {
    if (++nodes > MAX_NODES) throw new Error(`Its schema expands to over ${MAX_NODES} parts.`);
    if (depth > MAX_DEPTH) throw new Error(`Its schema is nested over ${MAX_DEPTH} deep.`);
    if (!isObject(node)) return {};
    const child = (inner: unknown): Schema => adapt(inner, within, depth + 1);
    const parts = listOf(node.allOf).map(child);
    if (typeof node.$ref === "string") {
      const target = resolve(root, node.$ref);
      // A schema that contains itself is spelled out once, and from there on only its type is given.
      const again = within.includes(node.$ref);
      parts.push(adapt(again ? { type: objectOf(target).type } : target, [...within, node.$ref], depth + 1));
    }
    return [...parts, rewrite(node, child)].reduce(merge);
  }

  const { anyOf, enum: _values, ...top } = adapt(root, ["#"], 0);
  // No provider takes a choice at the top: offer every branch's properties, and require what all require.
  const branches = listOf(anyOf).map(objectOf).filter(mayBeObject);
  if (!mayBeObject(top) || (anyOf && branches.length === 0))
    throw new Error("Its arguments are not an object.");
  const required = listOf(branches[0]?.required).filter((name) =>
    branches.every((branch) => listOf(branch.required).includes(name)),
  );
  return tidy(merge({ type: "object", properties: unite(branches), required }, top));
}

const mayBeObject = ({ type }: Schema): boolean => type === undefined || type === "object";

/** One node's own keywords. */
function rewrite(node: Schema, child: (node: unknown) => Schema): Schema {
  const schema: Schema = {};
  const types = [node.type].flat().filter((type) => TYPES.some((known) => known === type));
  const choices = [...listOf(node.anyOf), ...listOf(node.oneOf)];
  if (types.length === 1) schema.type = types[0];
  if (choices.length > 0) schema.anyOf = choices.map(child);

  const told = DESCRIBED_KEYWORDS.filter((keyword) => keyword in node).map(
    (keyword) => `(${keyword}: ${node[keyword]})`,
  );
  const description = [typeof node.description === "string" ? node.description : "", ...told]
    .join(" ")
    .trim();
  if (description) schema.description = description;
  if ("const" in node) schema.enum = [node.const];
  else if (listOf(node.enum).length > 0) schema.enum = node.enum;
  if (node.default !== undefined && node.default !== null) schema.default = node.default;
  for (const bound of BOUNDS) if (typeof node[bound] === "number") schema[bound] = node[bound];

  if (isObject(node.properties)) schema.properties = mapValues(node.properties, child);
  if (Array.isArray(node.required)) schema.required = node.required;
  const others = node.additionalProperties;
  if (others !== undefined) schema.additionalProperties = isObject(others) ? child(others) : others !== false;
  const items = [...listOf(node.prefixItems), ...[node.items].flat()].filter(isObject).map(child);
  if (items.length > 0) schema.items = items.length === 1 ? items[0] : { anyOf: items };
  return types.length > 1 && choices.length === 0 ? splitByType(schema, types) : schema;
}

/** A list of types becomes a choice, in which each type has the keywords that concern it. */
function splitByType(schema: Schema, types: readonly unknown[]): Schema {
  const { items, properties, required, additionalProperties, ...shared } = schema;
  const own: Record<string, Schema> = {
    array: { items },
    object: { properties, required, additionalProperties },
  };
  const branch = (type: unknown): Schema =>
    Object.fromEntries(
      Object.entries({ type, ...own[String(type)] }).filter(([, value]) => value !== undefined),
    );
  return { ...shared, anyOf: types.map(branch) };
}

/** A schema that requires what both of these do. */
function merge(first: Schema, second: Schema): Schema {
  const merged = { ...first, ...second };
  if (first.properties && second.properties) {
    merged.properties = { ...objectOf(first.properties), ...objectOf(second.properties) };
  }
  if (first.required && second.required)
    merged.required = [...listOf(first.required), ...listOf(second.required)];
  return merged;
}

/** The properties of all branches. One that differs between them becomes a choice. */
function unite(branches: readonly Schema[]): Schema {
  const forms = new Map<string, Map<string, unknown>>();
  for (const [name, form] of branches.flatMap((branch) => Object.entries(objectOf(branch.properties)))) {
    forms.set(name, (forms.get(name) ?? new Map()).set(JSON.stringify(form), form));
  }
  return Object.fromEntries(
    [...forms].map(([name, all]) => [
      name,
      all.size > 1 ? { anyOf: [...all.values()] } : [...all.values()][0],
    ]),
  );
}

/** What can be settled only once the parts are merged: an array has `items`, and only properties are required. */
function tidy(node: unknown): Schema {
  const { required, ...schema } = objectOf(node);
  const names = [...new Set(listOf(required))].filter(
    (name) => typeof name === "string" && Object.hasOwn(objectOf(schema.properties), name),
  );
  if (names.length > 0) schema.required = names;
  if (schema.properties) schema.properties = mapValues(objectOf(schema.properties), tidy);
  if (isObject(schema.additionalProperties)) schema.additionalProperties = tidy(schema.additionalProperties);
  if (schema.anyOf) schema.anyOf = listOf(schema.anyOf).map(tidy);
  if (schema.items || schema.type === "array") schema.items = tidy(schema.items);
  return schema;
}

const mapValues = (object: Schema, change: (value: unknown) => unknown): Schema =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Follows a `$ref` within the schema. A remote one is refused, and never fetched. */
function resolve(root: unknown, reference: string): unknown {
  const [start, ...steps] = reference.split("/");
  let node = start === "#" ? root : undefined;
  for (const step of steps) {
    const key = decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~");
    node =
      typeof node === "object" && node !== null && Object.hasOwn(node, key)
        ? Reflect.get(node, key)
        : undefined;
  }
  if (node === undefined) throw new Error(`Its schema refers to ${reference}, which is not in it.`);
  return node;
}
