// Fits a page to a phone, a printer and a screen reader.
(() => {
  const SMALLEST = 0.72; // of an equation's natural size; one that is still too wide scrolls

  function fitEquations() {
    for (const block of document.querySelectorAll("article div.math")) {
      const formula = block.querySelector("mjx-container");
      if (!formula) continue;
      formula.style.zoom = "";
      const room = (block.clientWidth - 2) / block.scrollWidth;
      if (block.scrollWidth > block.clientWidth) formula.style.zoom = Math.max(room, SMALLEST);
    }
    markScrolling();
  }

  // Whatever scrolls sideways says so, and can be reached by keyboard.
  function markScrolling() {
    for (const block of document.querySelectorAll("article :is(div.math, .text_html)")) {
      const scrolls = block.scrollWidth > block.clientWidth + 1;
      block.classList.toggle("mortlab-scrolls", scrolls);
      scrolls ? (block.tabIndex = 0) : block.removeAttribute("tabindex");
    }
  }

  function offerEnlargement() {
    for (const picture of document.querySelectorAll(".text_html img, .mortlab-cover img")) {
      const frame = Object.assign(document.createElement("div"), { className: "mortlab-frame" });
      const button = Object.assign(document.createElement("button"), {
        className: "mortlab-enlarge",
        textContent: "Enlarge the figure",
      });
      button.addEventListener("click", () => {
        const isLarge = frame.classList.toggle("mortlab-large");
        frame.tabIndex = isLarge ? 0 : -1;
        button.textContent = isLarge ? "Fit to the screen" : "Enlarge the figure";
      });
      picture.replaceWith(frame, button);
      frame.append(picture);
    }
  }

  // A browser would let a line begin with the full stop that follows a formula.
  function keepPunctuationWithFormulas() {
    for (const formula of document.querySelectorAll("article span.math")) {
      const next = formula.nextSibling;
      const [marks] = (next?.nodeType === Node.TEXT_NODE && next.data.match(/^[.,;:?)]+/)) || [];
      if (!marks) continue;
      const both = Object.assign(document.createElement("span"), { className: "mortlab-unbroken" });
      next.data = next.data.slice(marks.length);
      formula.replaceWith(both);
      both.append(formula, marks);
    }
  }

  function nameTheThemesParts() {
    // Its label would hide the shortcut that it shows.
    for (const search of document.querySelectorAll(".search-button-field")) {
      search.removeAttribute("aria-label");
    }
    const sidebar = document.querySelector(".bd-sidebar-primary");
    sidebar?.setAttribute("role", "complementary");
    sidebar?.setAttribute("aria-label", "The book");
  }

  let openedForPrint = [];
  addEventListener("beforeprint", () => {
    openedForPrint = [...document.querySelectorAll("article details:not(.hide):not([open])")];
    for (const fold of openedForPrint) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of openedForPrint) fold.open = false;
  });
  addEventListener("DOMContentLoaded", () => {
    nameTheThemesParts();
    offerEnlargement();
    keepPunctuationWithFormulas();
  });
  addEventListener("load", async () => {
    await window.MathJax?.startup?.promise;
    fitEquations();
    addEventListener("resize", fitEquations);
    document.addEventListener("toggle", fitEquations, true);
    document.documentElement.dataset.mortlab = "fitted";
  });
})();
