// Joins the boxes to the draft, the sheet and the marker.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const answers = [...document.querySelectorAll(".answer")].map((element) => new Answer(element));
const DRAFT = `hwcheck ${JSON.stringify([data.set, data.student, data.fingerprint])}`;
const LARGEST_SHEET = 1e6;
const PATIENCE = 30000; // ms
const FORM_STILL_WORKS = "You can still type your answers and save your sheet.";

let typed = new Map(); // by id. It also keeps a loaded sheet's steps that have no box
let checker = null;
let isPressing = false; // a verdict that came now would move what is being clicked

const student = () => data.student || oneLine(byId("student").value);
const allTyped = () => Object.fromEntries(typed);
const tell = (news) => (byId("news").textContent = news);

function fill(texts, who) {
  typed = new Map(texts);
  for (const answer of answers) {
    answer.text = typed.get(answer.id) ?? "";
    typed.set(answer.id, answer.text);
    awaitMark(answer);
  }
  if (!data.student && who) byId("student").value = who;
}

function keepDraft() {
  try {
    localStorage.setItem(DRAFT, JSON.stringify({ student: student(), typed: allTyped() }));
  } catch {
    byId("no-draft").hidden = false;
  }
}

function restoreDraft() {
  try {
    const draft = JSON.parse(localStorage.getItem(DRAFT)) ?? {};
    const isOurs = ([id]) => isStep(id) || answers.some((answer) => answer.id === id);
    const texts = Object.entries(draft.typed ?? {}).filter(isOurs);
    fill(texts.map(([id, text]) => [id, oneLine(text)]), draft.student);
  } catch {
    fill([]);
  }
}

function awaitMark(answer, remark) {
  closeTutor(answer);
  showMark(answer, remark);
}

function stopChecking(why) {
  checker = null;
  byId("score").textContent = "";
  byId("checker").textContent = `${why} ${FORM_STILL_WORKS}`;
  answers.forEach((answer) => awaitMark(answer));
  document.body.dataset.checker = "failed";
}

async function check() {
  if (!checker) return;
  const sent = allTyped();
  try {
    showResult(await checker.ask({ to: "mark", typed: sent }), sent);
  } catch (error) {
    console.error(error);
    stopChecking("The checker has stopped. Change your last answer, and open the page again.");
  }
}

// A talk keeps the answers that it began with, as they decide which questions are asked.
function talkAbout({ id }) {
  const request = { to: "tutor", typed: allTyped(), id };
  return (replies) => checker.ask({ ...request, replies });
}

function showResult(result, sent) {
  for (const answer of answers.filter((one) => one.text === (sent[one.id] ?? ""))) {
    const mark = result.marks[answer.id];
    const isShown = mark && mark.verdict !== "blank" && !answer.isByHand;
    if (showMark(answer, isShown ? mark : null, result.score !== null)) {
      closeTutor(answer);
      if (mark?.tutor) offerTutor(answer, () => talkAbout(answer));
    }
  }
  const lines = { score: scoreLine(answers, result, data.points), checker: result.doubt };
  for (const [id, line] of Object.entries(lines)) {
    if (byId(id).textContent !== line) byId(id).textContent = line;
  }
}

// An answer is marked when the student has finished it, and not at each key.
function listenTo(answer) {
  const on = (type, act) =>
    answer.element.addEventListener(type, (event) => answer.holds(event.target) && act(event));
  on("input", (event) => {
    typed.set(answer.id, answer.text);
    keepDraft();
    tell("");
    const isChoice = event.target.type === "radio";
    const needsEnter = checker && answer.text && !isChoice && !answer.isByHand;
    awaitMark(answer, needsEnter ? "Press Enter to check." : null);
    if (isChoice) check();
  });
  on("keydown", (event) => event.key === "Enter" && !event.isComposing && check());
  on("focusout", (event) => answer.holds(event.relatedTarget) || isPressing || check());
}

async function startChecking() {
  byId("checker").textContent = "The checker is loading. You can start typing.";
  const slow = setTimeout(() => {
    byId("checker").textContent = `The checker has not loaded yet. ${FORM_STILL_WORKS}`;
  }, PATIENCE);
  try {
    const loading = new Checker(data);
    const steps = await loading.ask({ to: "steps" });
    const problems = [...document.querySelectorAll(".problem")];
    for (const step of problems.flatMap((problem, n) => addSteps(problem, steps[n]))) {
      step.text = typed.get(step.id) ?? "";
      answers.push(step);
      listenTo(step);
    }
    checker = loading;
  } catch (error) {
    console.error(error);
    stopChecking("The checker could not be loaded, so nothing is checked here.");
  }
  clearTimeout(slow);
  await check();
  // Only now, or a screen reader would read out every verdict of the draft.
  answers.forEach((answer) => answer.mark.setAttribute("aria-live", "polite"));
  if (checker) document.body.dataset.checker = "ready";
}

function saveSheet() {
  const link = document.createElement("a");
  const sheet = filledSheet(data.sheet, data.student ? "" : student(), typed);
  link.href = URL.createObjectURL(new Blob([sheet], { type: "application/toml" }));
  link.download = data.sheetName;
  link.click();
  const blanks = answers.filter((one) => !(one.text || one.isByHand || isStep(one.id))).length;
  const news = [
    `Your sheet is downloaded as ${data.sheetName}. Hand in that file.`,
    blanks && `${blanks} ${blanks === 1 ? "answer is" : "answers are"} still blank.`,
    !student() && "It has no student id: give yours at the top, and save again.",
  ];
  tell(news.filter(Boolean).join(" "));
}

function doubtAbout({ set, fingerprint, student: owner }) {
  const known = fingerprint?.toLowerCase().split(/\s+/);
  if (fingerprint && !data.fingerprint.split(" ").every((own) => known.includes(own))) {
    return "This sheet is for other numbers than this page's, so its answers may be wrong here.";
  }
  if (!fingerprint && set && set !== data.set) return `This sheet is for the set '${set}'.`;
  const isOthers = data.student && owner && owner.toLowerCase() !== data.student.toLowerCase();
  return isOthers ? `This is the sheet of '${owner}'.` : "";
}

async function loadSheet(file) {
  const bytes = new Uint8Array(await file.slice(0, LARGEST_SHEET).arrayBuffer());
  const sheet = readSheet(decoded(bytes), answers.map((answer) => answer.id));
  if (!sheet.typed.size || file.size > LARGEST_SHEET) {
    return tell(`${file.name} is no sheet for this page. Your answers are as they were.`);
  }
  const doubt = doubtAbout(sheet.about);
  const replaces = [...typed].some(([id, text]) => text && text !== sheet.typed.get(id));
  const question = `${doubt} ${replaces ? "Replace the answers on this page?" : "Load it anyway?"}`;
  if ((doubt || replaces) && !confirm(question.trim())) return tell("Nothing was loaded.");
  fill(sheet.typed, sheet.about.student);
  keepDraft();
  const lines = sheet.lost.slice(0, 10).join(", ") + (sheet.lost.length > 10 ? " and more" : "");
  tell(`Loaded ${file.name}. ${doubt} ${lines && `These lines were left out: ${lines}.`}`.trim());
  await check();
}

function startAgain() {
  if (!confirm("Remove all your answers from this page, and its draft from this browser?")) return;
  if (!data.student) byId("student").value = "";
  fill([]);
  keepDraft();
  tell("The page is empty again.");
  check();
}

answers.forEach(listenTo);
addEventListener("mousedown", () => (isPressing = true));
for (const type of ["mouseup", "dragend", "contextmenu"]) {
  addEventListener(type, () => {
    isPressing = false;
    check();
  });
}
byId("clear").addEventListener("click", startAgain);
byId("student")?.addEventListener("input", keepDraft);
byId("save").addEventListener("click", saveSheet);
byId("load").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  if (target.files[0]) await loadSheet(target.files[0]).catch(() => tell("That file cannot be read."));
  target.value = "";
});
// Else a second tab would write its older draft over this one's.
addEventListener("storage", (event) => {
  if (event.key === DRAFT && event.newValue) {
    restoreDraft();
    check();
  }
});
restoreDraft();
keepDraft();
startChecking();
