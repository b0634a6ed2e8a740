import { errorBox, fill } from "./dom.js";

/** The answer to an API call. It is rejected with an Error that a person can read. */
export async function call(name, fields) {
  const request = fields && {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(fields),
  };
  const response = await fetch(`api/v1/${name}`, request).catch(() => {
    throw new Error("The workbench does not answer. Is “fstmorph serve” still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** A part of the page that shows the answer to the latest call, in whatever order answers come. */
export class Output {
  #latest = 0;

  constructor(node) {
    this.node = node;
  }

  /** Resolves to the answer; to null if the call failed or a later one has overtaken it. */
  async show(name, fields, render) {
    const ticket = ++this.#latest;
    this.node.setAttribute("aria-busy", "true");
    let answer = null;
    let content;
    try {
      answer = await call(name, fields);
      content = () => render(answer);
    } catch (error) {
      content = () => errorBox(error);
    }
    if (ticket !== this.#latest) return null;
    fill(this.node, content()).removeAttribute("aria-busy");
    return answer;
  }

  clear(...content) {
    this.#latest++;
    fill(this.node, content).removeAttribute("aria-busy");
  }
}

/** Call `action` once typing has paused. */
export function afterPause(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, 250);
  };
}
