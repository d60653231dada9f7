// Shows the pre-rendered frame that matches an explorer's controls.
document.addEventListener("input", (event) => {
  const explorer = event.target.closest(".mortlab-explorer");
  if (!explorer) return;
  explorer.data ??= JSON.parse(explorer.querySelector("script").textContent);
  let frame = 0;
  explorer.querySelectorAll("input, select").forEach((control, number) => {
    const texts = explorer.data.texts[number];
    frame = frame * texts.length + Number(control.value);
    if (control.type === "range") {
      control.nextElementSibling.textContent = texts[control.value];
      control.setAttribute("aria-valuetext", texts[control.value]);
    }
  });
  explorer.querySelector("img").src = explorer.data.frames[frame];
});
