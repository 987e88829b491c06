// Keeps drafts in the browser. Each issue of a page writes only its own, and may read an earlier
// issue's. A draft knows its problems by what the page shows of them, and never by the key.
const ALIKE = 0.6; // the share of their words that two wordings of one question have in common
const OTHER_NUMBERS = "for other numbers";
const OTHER_QUESTION = "for a question that has changed";

const sameId = (one, other) => one.toLowerCase() === other.toLowerCase();
const wordsOf = (text) => text.toLowerCase().match(/\p{L}+/gu) ?? [];
const isUnchanged = (old, problem) => JSON.stringify(old) === JSON.stringify(problem);
const isPartOf = (problem, id) => id in problem.asks || id.startsWith(`${problem.id}.step.`);

function areAlike(one, other) {
  const [ours, theirs] = [new Set(wordsOf(one)), new Set(wordsOf(other))];
  const shared = [...ours].filter((word) => theirs.has(word)).length;
  return shared >= ALIKE * (ours.size + theirs.size - shared);
}

function isSameProblem(old, problem) {
  const gist = (one) => one.statement || `${one.title} ${Object.values(one.asks).join(" ")}`;
  return old.id === problem.id && areAlike(gist(old), gist(problem));
}

// Why an old answer does not belong in a box of `problem`, if it does not.
function whySetAside(old, problem, id) {
  if (!problem || !isSameProblem(old, problem)) return OTHER_QUESTION;
  if (old.numbers !== problem.numbers) return OTHER_NUMBERS;
  const isAsked = isStep(id) || (id in problem.asks && areAlike(old.asks[id], problem.asks[id]));
  return isAsked ? "" : OTHER_QUESTION;
}

class Drafts {
  constructor({ set, student, issue, title, problems }) {
    // The start of the name of every draft for this folder name and student.
    this.family = `hwcheck ${JSON.stringify([set, student]).slice(0, -1)},`;
    this.name = `${this.family}${JSON.stringify({ issue })}]`;
    this.title = title;
    this.problems = problems;
  }

  canBeKept() {
    try {
      localStorage.setItem("hwcheck", "");
      localStorage.removeItem("hwcheck");
      return true;
    } catch {
      return false;
    }
  }

  keep(student, typed, aside) {
    const time = Date.now();
    const draft = { student, time, title: this.title, problems: this.problems, typed, aside };
    localStorage.setItem(this.name, JSON.stringify(draft));
  }

  clear() {
    for (const { name } of this.ofThisSet()) localStorage.removeItem(name);
  }

  read(name) {
    const draft = { name, ...JSON.parse(localStorage.getItem(name)) };
    if (draft.problems) return draft;
    // An older hwcheck's page kept only the answers, under the fingerprint.
    const known = JSON.parse(name.slice("hwcheck ".length))[2].split(" ");
    const problems = this.problems.map((one) => (known.includes(one.numbers) ? one : { ...one, numbers: "" }));
    const isOurs = problems.some((one) => one.numbers);
    return { ...draft, time: 0, title: this.title, problems: isOurs ? problems : [], aside: [] };
  }

  // The drafts that have a problem in common with this page, newest first.
  related() {
    const drafts = [];
    try {
      for (const name of Object.keys(localStorage).filter((one) => one.startsWith(this.family))) {
        const draft = this.read(name);
        if (draft.problems.some((old) => this.problems.some((one) => isSameProblem(old, one)))) drafts.push(draft);
      }
    } catch (error) {
      console.error(error);
    }
    return drafts.sort((one, other) => other.time - one.time);
  }

  ofThisSet() {
    return this.related().filter((draft) => draft.title === this.title);
  }

  // Another set's draft, or this one's before it was renamed. Only the student can tell.
  underAnotherTitle() {
    return this.related().find((draft) => draft.title !== this.title);
  }

  // The last person's work in `all` these drafts. An answer that has no box here is set `aside`.
  workIn(all) {
    const student = all[0]?.student ?? "";
    const drafts = all.filter((draft) => sameId(draft.student, student));
    const work = { student, typed: new Map(), aside: [], changed: [] };
    const ids = new Set([...this.problems, ...(drafts[0]?.problems ?? [])].map(({ id }) => id));
    for (const id of ids) {
      const problem = this.problems.find((one) => one.id === id);
      const hasItUnchanged = (draft) => problem && draft.problems.some((old) => isUnchanged(old, problem));
      const draft = drafts.find(hasItUnchanged) ?? drafts[0];
      const old = draft?.problems.find((one) => one.id === id);
      if (!old) continue;
      if (!problem || !isUnchanged(old, problem)) work.changed.push(id);
      work.aside.push(...draft.aside.filter((one) => one.problem === id));
      for (const [answer, text] of Object.entries(draft.typed)) {
        if (!text || !isPartOf(old, answer)) continue;
        const why = whySetAside(old, problem, answer);
        if (why) work.aside.push({ problem: id, answer, text, why });
        else work.typed.set(answer, text);
      }
    }
    work.aside.push(...(drafts[0]?.aside ?? []).filter((one) => !ids.has(one.problem)));
    return work;
  }
}

// Old answers stand under their problem, and are neither checked nor saved.
function showAside(aside) {
  const notes = [...document.querySelectorAll(".aside")];
  const noteFor = ({ problem }) => notes.find((note) => note.dataset.problem === problem) ?? notes[0];
  for (const note of notes) {
    const own = aside.filter((one) => noteFor(one) === note);
    const lines = own.map(({ answer, text, why }) => made("li", "", `${answer}, ${why}: `, made("span", "typed", text)));
    note.replaceChildren(made("p", "", "Your earlier answers, which are not saved on your sheet:"), made("ul", "", ...lines));
    note.hidden = !own.length;
  }
}
