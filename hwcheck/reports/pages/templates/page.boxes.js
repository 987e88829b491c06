// One answer's boxes. Its text is one line, unless it is marked by hand.
const BLANK_STRETCH = /^(?:_ to _, shape )?_$/;

class Answer {
  constructor(element) {
    this.element = element;
    this.id = element.dataset.id;
    this.isByHand = "byHand" in element.dataset;
    this.isDiagram = "diagram" in element.dataset;
    this.whole = element.querySelector(".whole");
    this.parts = element.querySelector(".parts");
    this.mark = element.querySelector(".mark");
    this.choices = [...element.querySelectorAll("[type=radio]")];
    this.stretches = [...element.querySelectorAll("[data-span]")];
    element.querySelector(".one-line")?.addEventListener("click", () => {
      this.showWhole(this.text, true);
      this.whole.focus();
    });
    for (const choice of this.choices) {
      choice.addEventListener("input", () => this.showWhole(choice.value, false));
    }
    this.whole.addEventListener("input", () => this.choices.forEach((one) => (one.checked = false)));
  }

  holds(target) {
    return [this.whole, ...this.choices, ...this.stretches].includes(target);
  }

  get text() {
    if (this.isByHand) return inLines(this.whole.value);
    if (!this.stretches.length || !this.whole.hidden) return oneLine(this.whole.value);
    const bodies = this.stretches.map((box) => oneLine(box.value));
    const parts = this.stretches.map((box, n) => `${box.dataset.span}: ${bodies[n] || "_"}`);
    return bodies.some(Boolean) ? parts.join("; ") : "";
  }

  // Text that does not fit the buttons or the stretches is shown whole, and never dropped.
  set text(lines) {
    // A line break parts a diagram's stretches, as a semicolon does.
    const text = this.isByHand ? lines : oneLine(this.isDiagram ? lines.replace(/;?\n+/g, "; ") : lines);
    const bodies = this.bodiesIn(text);
    this.stretches.forEach((box, n) => (box.value = bodies?.[n] ?? ""));
    this.choices.forEach((choice) => (choice.checked = choice.value === text));
    const fits = this.stretches.length ? bodies : this.choices.some((choice) => choice.checked);
    this.showWhole(text, !this.parts || Boolean(text && !fits));
  }

  showWhole(text, isShown) {
    this.whole.value = text;
    this.whole.hidden = !isShown;
    if (this.stretches.length) this.parts.hidden = isShown;
  }

  bodiesIn(text) {
    const bodies = [];
    let rest = `; ${text}`;
    for (const box of [...this.stretches].reverse()) {
      const lead = `; ${box.dataset.span}: `;
      const at = rest.lastIndexOf(lead);
      if (at < 0) return null;
      bodies.unshift(rest.slice(at + lead.length).replace(BLANK_STRETCH, ""));
      rest = rest.slice(0, at);
    }
    return rest ? null : bodies;
  }
}

// All text goes in as text, and never as markup.
function made(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

function fromTemplate(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

function showQuestion(element, { name, ask, form }) {
  element.querySelector(".name").textContent = name;
  element.querySelector(".ask").textContent = ask;
  element.querySelector(".form").textContent = form;
}

// The boxes for a problem's checkpoints, whose names are sealed until the marker has loaded.
function addSteps(problem, steps) {
  const answers = steps.map((step, n) => {
    const element = fromTemplate("step");
    const id = `${problem.getAttribute("aria-labelledby")}-step${n}`;
    showQuestion(element, step);
    element.dataset.id = step.id;
    element.querySelector("label").htmlFor = element.querySelector("input").id = id;
    element.querySelector(".form").id = `${id}-form`;
    element.querySelector("input").setAttribute("aria-describedby", `${id}-form`);
    return new Answer(element);
  });
  const summary = made("summary", "", "Show your steps: right ones earn points for a wrong answer");
  if (steps.length) problem.append(made("details", "", summary, ...answers.map((one) => one.element)));
  return answers;
}
