"use strict";
// Shows one step at a time. Without this script, all steps stand one below the other.
const byId = (id) => document.getElementById(id);
const steps = [...document.querySelectorAll("#steps > section")];
const rows = steps.map((step) => document.querySelector(`#tree a[href="#${step.id}"]`));
let position = 0;

function reveal(index) {
  steps[index].classList.add("revealed");
  rows[index].classList.add("revealed");
}

function show(wanted) {
  position = Math.max(0, Math.min(steps.length - 1, wanted));
  steps.forEach((step, index) => {
    step.classList.toggle("current", index === position);
    rows[index].classList.toggle("current", index === position);
    rows[index].classList.toggle("pending", index > position);
    // An exercise needs the values of the children, so the tree has those of all earlier steps.
    rows[index].classList.toggle("revealed", index < position || step.classList.contains("revealed"));
  });
  byId("position").textContent = `${position + 1} / ${steps.length}`;
  byId("first").disabled = byId("back").disabled = position === 0;
  byId("next").disabled = byId("last").disabled = position === steps.length - 1;
  // The tree scrolls by itself, so that the figure stays where it is.
  const tree = byId("tree");
  tree.scrollTop += rows[position].getBoundingClientRect().top - tree.getBoundingClientRect().top - tree.clientHeight / 2;
}

function go(wanted) {
  show(wanted);
  try {
    history.replaceState(null, "", `#${steps[position].id}`);
  } catch {
    // A page that is shown inside another, as a mail's attachment is, may not change its address.
  }
}

function followAddress() {
  show(steps.findIndex((step) => `#${step.id}` === location.hash));
}

function setExercise() {
  const isOn = byId("exercise").checked;
  document.body.classList.toggle("exercise", isOn);
  steps.forEach((step) => step.classList.remove("revealed"));
  document.querySelectorAll(".reveal").forEach((button) => (button.hidden = !isOn));
  show(position);
}

const moves = { first: () => 0, back: () => position - 1, next: () => position + 1, last: () => Infinity };
const keys = { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", End: "last" };
Object.keys(moves).forEach((id) => byId(id).addEventListener("click", () => go(moves[id]())));
document.addEventListener("keydown", (event) => {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  // Space and Enter belong to a control that has the focus.
  const isFree = !event.target.closest("a, button, input, summary");
  const move = event.key === " " && isFree ? "next" : keys[event.key];
  if (move) {
    event.preventDefault();
    go(moves[move]());
  } else if (event.key === "Enter" && isFree) {
    reveal(position);
  }
});
steps.forEach((step, index) => step.addEventListener("click", () => reveal(index)));
rows.forEach((row, index) =>
  row.addEventListener("click", (event) => {
    event.preventDefault();
    go(index);
    scrollTo(0, 0);
  }),
);
byId("exercise").addEventListener("change", setExercise);
// After a click, Space should step on, and not press the same control again.
byId("controls").addEventListener("pointerup", () => setTimeout(() => document.activeElement.blur()));
addEventListener("hashchange", followAddress);

document.body.classList.add("stepping");
byId("controls").hidden = false;
followAddress();
setExercise();
