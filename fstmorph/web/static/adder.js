// The dialog in which suggested paradigms are compared, and one is saved.

import { Output, afterPause, call } from "./api.js";
import { badge, element, errorBox, fileName, fill, hint, notify, splitWords } from "./dom.js";
import { formsOf, paradigmTables, words } from "./tables.js";

const keyOf = ({ text, code }) => `${code} ${text}`;

/** Returns the function that opens it, for a word and the text in which it was met. */
export function adder(dialog, info, afterSaving) {
  const form = dialog.querySelector("form");
  const output = new Output(dialog.querySelector(".result"));
  const file = info.files.lexicon;
  let context = "";

  function suggest() {
    const { word, forms, tag } = form.elements;
    const fields = { word: word.value, forms: splitWords(forms.value), tag: tag.value.trim() };
    output.show("suggest", { ...fields, text: context }, render);
  }

  function render({ word, listed, suggestions }) {
    if (!suggestions.length) return hint("No inflectional type gives all of these forms. Write one under Types.");
    const first = new Set(formsOf(suggestions[0]).map(keyOf));
    return [
      listed && element("p", { class: "callout" },
        element("span", {}, words("b", {}, word), " is already in the lexicon.")),
      !file && element("p", { class: "callout" },
        element("span", {}, "To save words, start the workbench with ",
          element("code", {}, "--lexicon FILE"), ".")),
      hint("Likeliest first. A line can be edited before it is saved. ",
        element("span", { class: "form differs" }, "These forms"), " differ from the first suggestion."),
      element("div", { class: "suggestions" }, suggestions.map((one) => card(one, first))),
    ];
  }

  function card(suggestion, first) {
    const classOf = (one) => (first.has(keyOf(one)) ? "" : "differs");
    const tables = ({ tables: [main, ...rest] }) => [
      paradigmTables([main], classOf),
      rest.length > 0 && element("details", {},
        element("summary", {}, otherFormsLabel(rest, classOf)), paradigmTables(rest, classOf)),
    ];
    const preview = new Output(element("div", {}, tables(suggestion)));
    const line = element("input", {
      class: "code", value: suggestion.entry, spellcheck: "false", "aria-label": "DELAS line",
      input: afterPause(() => preview.show("entries/preview", { entry: line.value }, tables)),
    });
    const failure = element("div");
    const submit = async () => {
      try {
        const { changed, entry } = await call("entries/save", { entry: line.value });
        dialog.close();
        notify(changed ? `Saved ${entry} to ${fileName(file)}` : `${fileName(file)} has this entry already`);
        afterSaving();
      } catch (error) {
        fill(failure, errorBox(error));
      }
    };
    const percent = Math.round(100 * suggestion.probability);
    return element("form", { class: "card suggestion", submit },
      element("div", { class: "title" },
        element("h3", {}, words("span", {}, suggestion.lemma), badge(suggestion.lexical)),
        element("span", { class: "hint" }, percent ? `${percent}%` : "<1%")),
      element("div", { class: "row" }, line, element("button", { disabled: !file }, "Save")),
      failure,
      preview.node,
      suggestion.attested.length > 0 && hint("In the text: ", suggestion.attested.join(", ")));
  }

  form.addEventListener("submit", suggest);
  document.getElementById("close-adder").addEventListener("click", () => dialog.close());

  return (word = "", text = "") => {
    form.reset();
    form.elements.word.value = word;
    context = text;
    output.clear(hint(word ? "Looking for paradigms…" : "Type a word in any form. Its lemma tells the most."));
    dialog.showModal();
    form.elements.word.focus();
    if (word) suggest();
  };
}

function otherFormsLabel(tables, classOf) {
  const differing = formsOf({ tables }).filter(classOf).length;
  return differing ? `Other forms (${differing} differ)` : "Other forms";
}
