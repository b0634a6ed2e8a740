// The switches that the verb and template views share.

export const SWITCHES = ["reflexive", "negative", "question", "passive"];

export function addSwitches(form) {
  form.querySelector(".switches").append(document.getElementById("switches").content.cloneNode(true));
}

/** The API's fields. What is off or at its default is left to the verb, which may demand a clitic. */
export function readSwitches({ elements }) {
  return {
    reflexive: elements.reflexive.checked || null,
    negative: elements.negative.checked,
    question: elements.question.checked,
    voice: elements.passive.checked ? "passive" : "active",
    gender: elements.gender.value || null,
  };
}
