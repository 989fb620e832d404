import type { Approval, Stage, Step } from "../recipe.js";
import { Fields } from "./fields.js";
import { APPROVAL, STAGE } from "./shape.js";
import type { Node } from "./source.js";
import { type LoadContext, readStep } from "./step.js";

export const readSteps = (list: Node | undefined, reading: LoadContext): Step[] =>
  list?.items?.flatMap((node) => readStep(node, reading) ?? []) ?? [];

export function readStages(nodes: Node[], reading: LoadContext): Stage[] {
  const names = new Set<string>();
  return nodes.map((node, index) => {
    const fields = new Fields(reading.source, node, STAGE, "stage");
    const { name = "" } = fields.values;
    fields.require("name");
    fields.require("steps");
    if (name && names.has(name)) fields.report("name", `Duplicate stage ${name}. Give each its own name.`);
    names.add(name);

    const gateNode = fields.node("approval");
    const gate = gateNode?.fields && new Fields(reading.source, gateNode, APPROVAL, "gate");
    const passGate = (when: Approval["when"]) => {
      if (!gate || (gate.values.when ?? "after") !== when) return;
      reading.scope.template(gate.node("prompt"));
      reading.scope.define("_approval_message", node.start);
      if (gate.values.required === false) reading.defaults._approval_message = "";
    };
    passGate("before");
    const steps = readSteps(fields.node("steps"), reading);
    passGate("after");
    if (!gate || gate.values.required === false) return { name, steps };

    if (index === nodes.length - 1 && !gate.has("when")) {
      fields.report(
        "approval",
        `This gate guards nothing: it comes after ${name}, the last stage, has run. ` +
          "Add when: before to ask first, or when: after to sign off afterwards.",
      );
    }
    const { when = "after", timeout, default: outcome = "deny" } = gate.values;
    const prompt = gate.values.prompt ?? (when === "before" ? "Start this stage?" : "Go on from this stage?");
    return {
      name,
      steps,
      approval: { when, prompt, default: outcome, ...(timeout && { timeoutSeconds: timeout }) },
    };
  });
}
