// The tutor's questions about one wrong answer.
function closeTutor(answer) {
  answer.tutor?.remove();
  answer.tutor = null;
}

function offerTutor(answer, newTalk) {
  const button = made("button", "help", "Find the step that went wrong");
  button.type = "button";
  button.addEventListener("click", () => openTutor(answer, newTalk()));
  answer.element.append((answer.tutor = button));
}

// `ask` takes the replies so far.
async function openTutor(answer, ask) {
  const panel = fromTemplate("tutor");
  const [talk, asking, finding] = [".talk", ".asking", ".finding"].map((own) => panel.querySelector(own));
  const box = asking.querySelector("input");
  const replies = [];
  let isWaiting = false;

  async function goOn(...reply) {
    if (isWaiting) return;
    isWaiting = true;
    replies.push(...reply);
    const next = await ask(replies).catch(() => ({ talk: [], finding: "The tutor has stopped." }));
    isWaiting = false;
    for (const { name, typed, mark } of next.talk.slice(talk.children.length)) {
      const said = made("p", "typed", `${name} = ${typed || "?"}`);
      talk.append(made("div", toneOf(mark), said, made("div", "mark", ...markLines(mark, false))));
    }
    asking.hidden = !next.question;
    finding.hidden = !next.finding;
    finding.textContent = next.finding ?? "";
    panel.firstElementChild.hidden = !replies.length && !next.question;
    if (next.question) showQuestion(asking, next.question);
    box.value = "";
    box.blur(); // so that a screen reader reads the next question
    (next.question ? box : finding).focus();
  }

  box.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) goOn(oneLine(box.value));
  });
  panel.querySelector(".reply").addEventListener("click", () => goOn(oneLine(box.value)));
  panel.querySelector(".skip").addEventListener("click", () => goOn(""));
  closeTutor(answer);
  answer.element.append((answer.tutor = panel));
  await goOn();
}
