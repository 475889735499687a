// What is not delivered, grouped by its reason.

const MOST_SHORTFALLS_OPEN = 12;

/** @type {(model: Model, required: boolean) => Shortfall[]} */
const shortfallsOfKind = ({ data: { plan } }, required) => plan.shortfallGroups
  .filter((group) => group.required === required)
  .flatMap(({ members }) => members.map((index) => plan.shortfalls[index]));

/**
 * "3 orders and 1 tank"
 * @type {(model: Model, gaps: Shortfall[], kind?: string) => string}
 */
function countedDemands(model, gaps, kind = "") {
  const tanks = gaps.filter((gap) => model.demandOf(gap).tank).length;
  return listed([gaps.length > tanks && counted(gaps.length - tanks, `${kind}order`),
    tanks > 0 && counted(tanks, `${kind}tank`)], " and ");
}

/**
 * Only what lies above an order's least quantity has a price.
 * @type {(model: Model, gap: Shortfall) => number}
 */
function shortfallCost(model, gap) {
  const { quantity, minQuantity = 0, shortfallCost: price = 0, tank } = model.demandOf(gap);
  return price * (tank ? gap.quantity : Math.min(gap.quantity, quantity - minQuantity));
}

/** @type {(model: Model, gap: Shortfall, withReason: boolean) => HTMLElement} */
function shortfallItem(model, gap, withReason) {
  const { units, clock } = model;
  const customer = model.customer(gap.customer);
  const demand = model.demandOf(gap);
  const remarks = listed([
    model.nameOf(customer) !== customer.id && customer.id,
    demand.reference !== "" && `order ${demand.reference}`,
    gap.runsLowAt !== undefined && `runs low ${clock.time(gap.runsLowAt)}`,
    withReason && gap.reason,
  ]);
  return html("li", { title: gap.reason }, [
    model.siteLink(customer), " ", model.productLabel(gap.product), " ",
    demand.tank ? `${units.level(gap.quantity)} short`
      : gap.quantity < demand.quantity - 5e-7
        ? `${units.shortfall(gap.quantity)} short of ${units.quantity(demand.quantity)}`
        : `all ${units.quantity(demand.quantity)} missing`,
    remarks !== "" && html("span", { class: "quiet" }, [" (", named(remarks), ")"]),
  ]);
}

/** @type {(model: Model, group: ShortfallGroup) => HTMLElement} */
function shortfallGroup(model, { required, reason, members, figuresDiffer }) {
  const { units, data: { plan } } = model;
  const gaps = members.map((index) => plan.shortfalls[index]);
  const cost = sum(gaps, (gap) => shortfallCost(model, gap));
  const remarks = listed([
    cost > 0 && `that costs ${units.money(cost)}`,
    gaps.every((gap) => gap.proven)
      && `no plan can deliver ${gaps.length > 1 ? "any of them" : "it"} in full`,
  ]);
  const withReasons = figuresDiffer && gaps.length <= MOST_SHORTFALLS_OPEN;
  return html("details", plan.shortfalls.length <= MOST_SHORTFALLS_OPEN ? { open: "" } : {}, [
    html("summary", {}, [
      html("b", {}, [countedDemands(model, gaps, required ? "required " : "optional ")]),
      `, ${units.shortfall(quantityOf(gaps))} short: `, named(reason),
      remarks !== "" && quiet(` (${remarks})`),
    ]),
    html("ul", {}, gaps.map((gap) => shortfallItem(model, gap, withReasons))),
  ]);
}

/** @type {(model: Model) => void} */
function showShortfalls(model) {
  const groups = model.data.plan.shortfallGroups.map((group) => shortfallGroup(model, group));
  if (groups.length === 0) return;
  const [required, optional] = [true, false].map((kind) => shortfallsOfKind(model, kind));
  const counts = listed([
    countedDemands(model, required, "required "), countedDemands(model, optional, "optional ")]);
  showPanel("shortfalls", `Not delivered: ${counts}`, [html("div", { class: "scroller" }, groups)]);
  byId("shortfalls").classList.toggle("alarm", required.length > 0);
  window.addEventListener("beforeprint", () => {
    for (const group of groups) group.toggleAttribute("open", true);
  });
}
