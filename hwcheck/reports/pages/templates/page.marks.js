// Asks the marker, which is Python in a worker, and shows what it says. Nothing is marked here.
class Checker {
  constructor(data) {
    this.waiting = new Map();
    this.asked = 0;
    // A page that was opened from a file may not start a worker from a blob.
    const code = new Blob([data.worker], { type: "text/javascript" });
    const address = location.protocol === "file:"
      ? `data:text/javascript,${encodeURIComponent(data.worker)}`
      : URL.createObjectURL(code);
    this.worker = new Worker(address, { type: "module" });
    this.worker.onmessage = ({ data: { number, reply, error } }) => {
      const { resolve, reject } = this.waiting.get(number);
      this.waiting.delete(number);
      if (error) reject(new Error(error));
      else resolve(reply);
    };
    this.worker.onerror = () => this.waiting.forEach(({ reject }) => reject(new Error("No worker")));
    const runtime = new URL(data.runtime, location.href).href;
    this.worker.postMessage({ setup: { runtime, zip: data.marker, pack: data.pack, pint: data.pint } });
  }

  ask(request) {
    const number = ++this.asked;
    this.worker.postMessage({ number, request });
    return new Promise((resolve, reject) => this.waiting.set(number, { resolve, reject }));
  }
}

const LABELS = { follow_through: "follow-through", unchecked: "readable", cannot_check: "not checked" };
const SIGNS = { right: "✓", partly: "~", wrong: "✗", neutral: "•" };

function rounded(points) {
  return String(Number(points.toFixed(4)));
}

function toneOf({ verdict, score }) {
  if (["correct", "follow_through"].includes(verdict)) return "right";
  if (["unchecked", "cannot_check", "skipped"].includes(verdict)) return "neutral";
  return score || ["unreadable", "no_unit"].includes(verdict) ? "partly" : "wrong";
}

function markLines(mark, isScored) {
  const label = LABELS[mark.verdict] ?? mark.verdict.replaceAll("_", " ");
  const sign = made("span", "", `${SIGNS[toneOf(mark)]} `);
  sign.setAttribute("aria-hidden", "true");
  const verdict = made("b", "verdict", sign, label[0].toUpperCase() + label.slice(1));
  const points = isScored && mark.points ? `${rounded(mark.score)}/${rounded(mark.points)}` : "";
  return [
    made("p", "", made("span", "points", points), " ", verdict, " ", mark.message ?? ""),
    mark.reading && made("p", "reading", mark.reading),
    mark.advice && made("p", "advice", mark.advice),
  ].filter(Boolean);
}

// `mark` may also be a remark in plain words, or nothing. Returns whether it is new.
function showMark(answer, mark, isScored) {
  const shown = JSON.stringify(mark ?? null);
  if (shown === answer.shown) return false;
  answer.shown = shown;
  answer.element.className = `answer ${mark?.verdict ? toneOf(mark) : ""}`;
  answer.element.dataset.verdict = mark?.verdict ?? "";
  if (mark?.verdict) {
    // It is read out once the student has moved on, so it says whose it is.
    answer.mark.replaceChildren(made("span", "unseen", `${answer.id}: `), ...markLines(mark, isScored));
  } else {
    const remark = made("p", "reading", mark ?? "");
    remark.setAttribute("aria-hidden", "true");
    answer.mark.replaceChildren(remark);
  }
  return true;
}

function scoreLine(answers, { marks, score }, points) {
  const own = answers.filter((answer) => !isStep(answer.id));
  const count = (verdict) => own.filter((a) => !a.isByHand && marks[a.id].verdict === verdict).length;
  const byHand = own.filter((a) => a.isByHand);
  const handPoints = byHand.reduce((sum, answer) => sum + marks[answer.id].points, 0);
  const parts = score === null
    ? [`${count("unchecked")} of ${own.length - byHand.length} answers are in good form`]
    : [`Score: ${rounded(score)} of ${rounded(points)}`, handPoints && `${rounded(handPoints)} to mark by hand`];
  return [...parts, count("cannot_check") && `${count("cannot_check")} not checked`].filter(Boolean).join(" · ");
}
