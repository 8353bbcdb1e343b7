// A figure opens in the dialog, which gives the focus back to it on closing.
const enlarged = document.getElementById("enlarged");
for (const button of document.querySelectorAll("button.zoom")) {
  button.addEventListener("click", () => {
    enlarged.append(button.querySelector("img").cloneNode());
    enlarged.showModal();
  });
}
enlarged?.addEventListener("close", () => enlarged.querySelector("img").remove());

// Not every browser lets the style sheet unfold the page for printing.
let folded = [];
addEventListener("beforeprint", () => {
  folded = [...document.querySelectorAll("details:not([open])")];
  for (const part of folded) part.open = true;
});
addEventListener("afterprint", () => {
  for (const part of folded) part.open = false;
});
