// Brings answer boxes and predictions to life. Nothing leaves the page.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches(".mortlab-answer, .mortlab-prediction")) return;
  event.preventDefault();
  const picked = form.querySelector("input:checked");
  const texts = [...form.querySelectorAll("input[type=text]")].map((input) => input.value);

  if (form.matches(".mortlab-prediction")) {
    const guess = picked?.nextElementSibling.textContent ?? texts[0].trim().replace(/%$/, "");
    const outcome = form.querySelector(".mortlab-outcome");
    outcome.querySelector(".mortlab-said strong").textContent = guess;
    form.querySelector(".mortlab-guess").hidden = true;
    outcome.hidden = false;
    outcome.focus();
    return;
  }
  const key = JSON.parse(form.dataset.key);
  const [isRight, message] = picked ? key.choices[picked.value] : mortlabMark(key, texts);
  const [heading, colour] = key.headings[isRight ? "right" : "wrong"];
  const reply = form.querySelector(".mortlab-reply");
  reply.replaceChildren(document.createElement("strong"), ` ${message}`);
  reply.firstChild.textContent = heading;
  form.style.borderLeftColor = colour;
});

// A reply belongs to the answer that earned it.
document.addEventListener("input", (event) => {
  const form = event.target.closest("form.mortlab-answer");
  form?.querySelector(".mortlab-reply").replaceChildren();
  form?.style.removeProperty("border-left-color");
});
