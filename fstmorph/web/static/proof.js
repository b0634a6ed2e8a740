import { afterPause, Output } from "./api.js";
import { badge, element, hint, spaced, textForm } from "./dom.js";
import { words } from "./tables.js";

export function proofView(section, { info, openAdder }) {
  const output = new Output(section.querySelector(".result"));
  const input = textForm(section.querySelector("form"), info.examples.faulty, check);
  input.addEventListener("input", afterPause(check));

  async function check() {
    const text = input.value;
    if (!text.trim()) return output.clear();
    await output.show("proofread", { text }, ({ corrections }) => render(text, corrections));
  }

  function render(text, corrections) {
    // The server counts code points, and JavaScript halves of them.
    const letters = [...text];
    const slice = (start, end) => letters.slice(start, end).join("");

    const apply = ({ start, end }, suggestion) => async () => {
      // Offsets are of the text that was checked, which typing may have changed since.
      if (input.value === text) input.setRangeText(suggestion, slice(0, start).length, slice(0, end).length);
      await check();
      (output.node.querySelector(".flaw") ?? input).focus({ preventScroll: true });
    };
    const adding = (correction) => () => openAdder(correction.text, text);

    const pieces = corrections.flatMap((correction, index) => {
      const [first] = correction.suggestions;
      const title = first ? `${correction.message} → ${first}` : correction.message;
      const click = first ? apply(correction, first) : adding(correction);
      return [
        slice(corrections[index - 1]?.end ?? 0, correction.start),
        element("button", { type: "button", class: `flaw ${correction.rule}`, title, click }, correction.text),
      ];
    });
    const notes = corrections.map((correction) =>
      element("li", {},
        element("div", {}, words("del", {}, correction.text), " ", badge(spaced(correction.error))),
        Object.entries(correction.messages).map(([lang, message]) => element("small", { lang }, message)),
        element("div", { class: "choices" },
          correction.suggestions.map((suggestion) =>
            words("button", { type: "button", click: apply(correction, suggestion) }, suggestion)),
          correction.error === "spelling" &&
            element("button", { type: "button", class: "add", click: adding(correction) }, "Add the word"))));
    return [
      element("p", { class: "summary", role: "status" },
        badge(`Findings ${corrections.length}`, corrections.length ? "warning" : ""),
        corrections.length > 0 &&
          element("span", { class: "hint" }, "Click an underlined word to take its first suggestion.")),
      element("div", { class: "proof" },
        words("div", { class: "card checked" }, [pieces, slice(corrections.at(-1)?.end ?? 0)]),
        corrections.length ? element("ol", { class: "card notes" }, notes) : hint("No errors were found.")),
    ];
  }

  return (_, hasLexiconChanged) => hasLexiconChanged && check();
}
