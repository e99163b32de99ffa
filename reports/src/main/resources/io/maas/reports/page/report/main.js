// Puts the report's sections together.
import { byId, fill, html, note } from "kit/dom.js";
import { ground } from "plan/ground.js";
import { view } from "plan/view.js";
import { fares } from "report/fares.js";
import { groupPanel } from "report/groups.js";
import { networkMap } from "report/map/map.js";
import { readMarket } from "report/market.js";
import { accounts } from "report/operators.js";
import { overview } from "report/overview.js";
import { proof } from "report/proof.js";
import { served } from "report/served.js";
import { services } from "report/services.js";
import { assumptions, caveats, limits, terms } from "report/study.js";
import { subsidies } from "report/subsidies.js";

const market = readMarket();
const map = networkMap(byId("map"), market);
const select = groupPanel(byId("groups"), market, map.trace);

/** A group's name, which leads to its paths on the map.
 * @param {import("report/market.js").Group} group */
function groupLink(group) {
  const onclick = () => {
    select(group);
    byId("network").scrollIntoView();
  };
  return html("button", { class: "group", onclick }, group.name);
}

const details = {
  operators: [...accounts(market), ...(market.change ? [] : services(market))],
  fares: fares(market),
  served: served(market, groupLink),
  subsidies: subsidies(market, groupLink),
  search: proof(market),
};
for (const [id, parts] of Object.entries(details)) byId(id).append(html("div", {}, parts));

const notes = market.totals.notes.map((text) => note(text));
const basis = [limits(market), assumptions(market)].filter((part) => part !== null);
if (market.change && market.atlas) {
  const { opening, sections } = view(ground(market.atlas), market.change);
  fill(byId("opening"), opening, notes, caveats(market));
  fill(byId("changes"), sections, basis);
  const heading = html("h2", {}, "Fares and proof");
  byId("details").prepend(
    heading,
    html("p", { class: "who" }, market.answer),
    overview(market),
    terms(),
  );
  byId("details").classList.add("headed");
  byId("network").classList.add("screen-only");
} else {
  fill(byId("opening"), notes, overview(market), caveats(market));
  byId("details").append(html("div", {}, basis));
}

const headings = market.change ? "#changes h2, #details > h2" : "section > h2";
for (const { parentElement, textContent } of Array.from(document.querySelectorAll(headings))) {
  document.querySelector("nav")?.append(html("a", { href: `#${parentElement?.id}` }, textContent));
}
