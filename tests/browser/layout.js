// Checks that what a link is about is in view, whole, on any screen.

import { expect, settled } from "./support.js";

export const SIZES = [
  { width: 375, height: 667 },
  { width: 1280, height: 720 },
  { width: 1920, height: 1080 },
];

/** Runs in the page. Whatever a person could not see, or not whole, without scrolling the page. */
function faultsOfLayout() {
  const faults = [];
  const boxOf = (element) => element.getBoundingClientRect();
  const isInside = (inner, outer) =>
    inner.left >= outer.left - 1 &&
    inner.right <= outer.right + 1 &&
    inner.top >= outer.top - 1 &&
    inner.bottom <= outer.bottom + 1;
  const nameOf = (element) => `${element.className || element.tagName}: ${element.textContent.slice(0, 40)}`;
  const windowBox = new DOMRect(0, 0, innerWidth, innerHeight);
  const stage = boxOf(document.querySelector(".panels"));

  const subjects = document.querySelectorAll("[data-testid=subject]");
  if (subjects.length !== 1) return [`${subjects.length} subjects`];
  if (!isInside(boxOf(subjects[0]), stage)) faults.push("the subject is out of view");
  if (boxOf(subjects[0].querySelector(".panel-body")).height < 55) faults.push("the subject is squeezed");

  for (const element of [document.documentElement, document.querySelector("main")])
    if (element.scrollHeight > element.clientHeight + 1) faults.push(`${element.tagName} scrolls`);
  for (const element of document.querySelectorAll(
    "header :is(button, select), .summary, .panels, .foot, .question, .reply button",
  ))
    if (element.offsetParent && !isInside(boxOf(element), windowBox))
      faults.push(`outside the window, ${nameOf(element)}`);
  const words = document.querySelector(".lesson .scrolls");
  if (words && words.scrollHeight > words.clientHeight + 1) faults.push("the step's words do not fit");

  for (const element of document.querySelectorAll(".panel")) {
    const box = boxOf(element);
    if (box.top < stage.bottom - 4 && !isInside(box, stage))
      faults.push(`cut by the window, ${nameOf(element)}`);
    for (const part of element.querySelectorAll(
      ".panel-head, .legend li, .plot canvas, .dash, .steps, .table, .readout",
    ))
      if (!isInside(boxOf(part), box)) faults.push(`outside its panel, ${nameOf(part)}`);
    const body = element.querySelector(".panel-body");
    for (const part of body.querySelectorAll(".dash, .plot canvas"))
      if (!isInside(boxOf(part), boxOf(body)) || boxOf(part).height < 16)
        faults.push(`squeezed, ${nameOf(part)}`);
  }
  for (const element of document.querySelectorAll("html, main, .panels, .summary, .scrolls"))
    if (element.scrollWidth > element.clientWidth + 1) faults.push(`too wide, ${nameOf(element)}`);
  return faults;
}

export async function expectFit(page, sizes = SIZES) {
  await settled(page);
  for (const size of sizes) {
    await page.setViewportSize(size);
    await page.evaluate(async () => {
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    });
    await expect
      .poll(() => page.evaluate(faultsOfLayout), { message: `${page.url()} at ${size.width}`, timeout: 5000 })
      .toEqual([]);
  }
}
