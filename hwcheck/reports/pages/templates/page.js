// Joins the boxes to the draft, the sheet and the marker.
const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const answers = [...document.querySelectorAll(".answer")].map((element) => new Answer(element));
const drafts = new Drafts(data);
const LARGEST_SHEET = 1e6;
const PATIENCE = 30000; // ms
const FORM_STILL_WORKS = "You can still type your answers and save your sheet.";

let typed = new Map(); // by id. It also keeps a loaded sheet's steps that have no box
let aside = []; // answers to an earlier issue of this page, which have no box here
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
  if (!data.student) byId("student").value = who;
  showAside(aside);
  for (const id of ["restored", "changed", "offer"]) byId(id).hidden = true;
}

function keepDraft() {
  try {
    drafts.keep(student(), allTyped(), aside);
  } catch {
    byId("no-draft").hidden = false;
  }
}

function restoreDraft(kept = drafts.ofThisSet()) {
  const work = drafts.workIn(kept);
  aside = work.aside;
  fill(work.typed, work.student);
  if (!(work.typed.size || aside.length || (work.student && !data.student))) return;
  const whose = work.student ? `The draft of '${work.student}'` : "A draft with no student id";
  byId("whose").textContent = `${whose} was restored from this browser.`;
  byId("restored").hidden = false;
  byId("changed").textContent =
    `Changed since this draft was made: ${work.changed.join(", ")}. Read what changed, and check your answers there.`;
  byId("changed").hidden = !work.changed.length;
}

function offerDraft() {
  const draft = drafts.underAnotherTitle();
  if (!draft || drafts.ofThisSet().length) return;
  const whose = draft.student ? ` of '${draft.student}'` : "";
  byId("offered").textContent = `This browser has a draft${whose} for '${draft.title}', which may be another set.`;
  byId("offer").hidden = false;
  byId("take").addEventListener("click", () => {
    if ([...typed.values()].some(Boolean) && !confirm("Replace the answers on this page?")) return;
    restoreDraft([draft]);
    keepDraft();
    check();
  });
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
    `${student() ? `The sheet of '${student()}'` : "Your sheet"} is downloaded as ${data.sheetName}. Hand in that file.`,
    blanks && `${blanks} ${blanks === 1 ? "answer is" : "answers are"} still blank.`,
    !student() && "It has no student id: give yours at the top, and save again.",
  ];
  tell(news.filter(Boolean).join(" "));
}

function doubtAbout({ set, fingerprint }) {
  const known = fingerprint?.toLowerCase().split(/\s+/);
  if (fingerprint && !data.fingerprint.split(" ").every((own) => known.includes(own))) {
    return "This sheet is for other numbers than this page's, so its answers may be wrong here.";
  }
  return !fingerprint && set && set !== data.set ? `This sheet is for the set '${set}'.` : "";
}

// Nothing, if the sheet names nobody, or the student who is at the page.
function whoseSheet(owner) {
  if (!owner || sameId(owner, student())) return "";
  if (!student()) return `This is the sheet of '${owner}'.`;
  const savedAs = data.student || owner;
  return `This is the sheet of '${owner}', not of '${student()}'. Once loaded, it is saved under the id '${savedAs}'.`;
}

async function loadSheet(file) {
  const bytes = new Uint8Array(await file.slice(0, LARGEST_SHEET).arrayBuffer());
  const sheet = readSheet(decoded(bytes), answers.map((answer) => answer.id));
  if (!sheet.typed.size || file.size > LARGEST_SHEET) {
    return tell(`${file.name} is no sheet for this page. Your answers are as they were.`);
  }
  const owner = sheet.about.student;
  const isOthers = Boolean(student() && whoseSheet(owner));
  const doubt = doubtAbout(sheet.about);
  const said = `${whoseSheet(owner)} ${doubt}`.trim();
  const replaces = [...typed].some(([id, text]) => text && text !== sheet.typed.get(id));
  const question = `${said} ${replaces ? "Replace the answers on this page?" : "Load it anyway?"}`;
  if ((doubt || isOthers || replaces) && !confirm(question.trim())) return tell("Nothing was loaded.");
  if (isOthers && !data.student) aside = [];
  fill(sheet.typed, owner || student());
  keepDraft();
  const lines = sheet.lost.slice(0, 10).join(", ") + (sheet.lost.length > 10 ? " and more" : "");
  tell(`Loaded ${file.name}. ${said} ${lines && `These lines were left out: ${lines}.`}`.trim());
  await check();
}

function startAgain() {
  if (!confirm("Remove all your answers from this page, and its draft from this browser?")) return;
  drafts.clear();
  restoreDraft();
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
for (const id of ["clear", "not-mine"]) byId(id).addEventListener("click", startAgain);
byId("student")?.addEventListener("input", keepDraft);
byId("save").addEventListener("click", saveSheet);
byId("load").addEventListener("click", () => byId("file").click());
byId("file").addEventListener("change", async ({ target }) => {
  const why = (error) => (error instanceof SyntaxError ? `: its JSON is broken (${error.message})` : "");
  const refuse = (error) => tell(`That file cannot be read${why(error)}. Your answers are as they were.`);
  if (target.files[0]) await loadSheet(target.files[0]).catch(refuse);
  target.value = "";
});
// Else a second tab would write its older draft over this one's.
addEventListener("storage", (event) => {
  if (event.key === drafts.name) {
    restoreDraft();
    check();
  }
});
byId("no-draft").hidden = drafts.canBeKept();
restoreDraft();
offerDraft();
startChecking();
