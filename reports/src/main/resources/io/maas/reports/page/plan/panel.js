// Beside the map of routes: a list to choose from, or the chosen route's figures.
import { fill, html, note } from "kit/dom.js";
import { count } from "kit/format.js";
import { baseTitle, routesOf } from "plan/data.js";
import { ROUTE_FIGURES, changeName, headwayFigures, known, routeName, texts } from "plan/tables.js";

/** @import { Change, Row } from "plan/data.js" */

/** @param {Row} route @param {Change} change */
function figureTable(route, change) {
  const titles = change.base ? [baseTitle(change), "Plan"] : ["Today"];
  const rows = known([...headwayFigures(change, "Headway "), ...ROUTE_FIGURES], [route]).map(
    (figure) => {
      const [now, was] = texts(route, figure);
      const cells = (change.base ? [was, now] : [now]).map((text) =>
        html("td", { class: "number" }, text),
      );
      return html("tr", {}, html("td", {}, figure[0]), cells);
    },
  );
  const heads = titles.map((title) => html("th", { class: "number" }, title));
  return html(
    "table",
    {},
    html("thead", {}, html("tr", {}, html("th"), heads)),
    html("tbody", {}, rows),
  );
}

/** @param {Change} change @param {(route: Row | null) => void} onSelect */
export function routePanel(change, onSelect) {
  const all = routesOf(change);
  const picker = html("div", { class: "picker screen-only" });
  const chosen = html("div", { class: "chosen", tabindex: -1, hidden: true });
  const back = () =>
    html("button", { class: "screen-only", onclick: () => offer(all) }, "← All routes");

  /** @param {Row} route */
  function select(route) {
    [picker.hidden, chosen.hidden] = [true, false];
    fill(
      chosen,
      back(),
      html("h3", {}, routeName(route)),
      note([route.long_name, route.operator].filter(Boolean).join(" · ")),
      change.base !== "" && html("div", {}, changeName(route)),
      figureTable(route, change),
    );
    chosen.focus({ preventScroll: true });
    onSelect(route);
  }

  /** @param {Row[]} routes */
  function list(routes) {
    const choices = routes.map((route) => {
      const state = change.base !== "" && html("small", {}, changeName(route));
      return html(
        "li",
        {},
        html("button", { onclick: () => select(route) }, routeName(route), state),
      );
    });
    fill(
      picker,
      routes !== all && back(),
      html("h3", {}, routes === all ? "Pick a route" : `${count(routes.length, "route")} here`),
      html("ul", { class: "choices" }, choices),
    );
  }

  /** @param {Row[] | null} some null for all */
  function offer(some) {
    const routes = some ?? all;
    if (routes.length === 1 && routes !== all) return select(routes[0]);
    [picker.hidden, chosen.hidden] = [false, true];
    list(routes);
    onSelect(null);
  }

  list(all);
  return {
    aside: html("aside", { "aria-label": "A route's figures" }, picker, chosen),
    offer,
    select,
  };
}
