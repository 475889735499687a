// What html_report.cpp puts into the page: protobuf JSON with its defaults written out. Only the
// fields that the page reads are listed.

interface Data {
  instance: Instance;
  plan: Solution;
  violations: Diagnostic[];
  facts: Facts;
}

// From page_facts.cpp. Its routes, trips and stops are in the order of the plan's.
interface Facts {
  layout: { source: "points" | "latLng" | "distances"; spots: Spot[] };
  clock: ClockFacts;
  timed: boolean; // times mean more than the distance covered so far
  usesWeight: boolean;
  weightUnit: string;
  statesSubtotals: boolean; // routes and trips have their distances and costs
  routes: RouteFacts[];
  tanks: TankHistory[]; // those nearest to running low first
  shortfallGroups: {
    required: boolean;
    reason: string;
    members: number[];
    figuresDiffer: boolean;
  }[];
}

interface ClockFacts {
  secondsPerUnit: number; // 0 if the unit is not known
  zero: number; // time 0 in seconds since 1970 UTC, or without dates since midnight
  hasDates: boolean;
  zone: string;
  offsets: { from: number; seconds: number }[]; // from UTC, by rising time
}

interface RouteFacts {
  trips: TripFacts[];
  lastBreaks: number[];
  accessCost: number;
}

interface CallFacts {
  breaksBefore: number[]; // indices into Route.breaks
  weight: number;
  weightLimit?: number;
}

interface TripFacts extends CallFacts {
  path: number[]; // the indices of the locations that it passes
  locked: boolean;
  cargo: Load[];
  cleanings: { compartment: number; fromProduct: string; time: number; cost: number }[];
  stops: StopFacts[];
}

interface StopFacts extends CallFacts {
  arrival?: number;
  lateness: number;
  tankDrops: { product: string; levelAfter: number }[];
}

interface TankHistory {
  customer: string;
  product: string;
  levels: Spot[]; // time and level
  drops: { time: number; quantity: number; levelAfter: number }[];
  lowest: Spot;
  finalLevel: number;
  lostUsage: number;
  reserveTime: number | null; // null if nothing is used
  holdingCost: number;
  refillCost: number;
}

type Spot = [number, number];

interface Instance {
  name: string;
  units?: { quantity: string; distance: string; time: string; currency: string };
  products: { id: string; density?: number }[];
  locations: Place[];
  networks: { detourFactor?: number }[];
  depots: Facility[];
  customers: Customer[];
  vehicleTypes: VehicleType[];
  makespanCost: number;
  horizon?: number;
}

interface Place {
  id: string;
  name: string;
  address: string;
  accessTime: number;
  accessCost: number;
}

interface TimeWindow {
  start: number;
  end?: number;
}

interface Facility {
  id: string;
  location: string;
  timeWindows: TimeWindow[];
  finishInWindow: boolean;
}

interface Customer extends Facility {
  demands: Demand[];
  visitCost: number;
  dueTime?: number;
  latenessCost: number;
  note: string;
}

interface Demand {
  product: string;
  quantity: number;
  minQuantity?: number;
  shortfallCost?: number;
  tank?: { capacity: number; safetyStock: number };
  reference: string;
}

interface BreakRule {
  duration: number;
  window?: TimeWindow;
  maxDriving?: number;
  maxWork?: number;
  used: number;
}

interface VehicleType {
  id: string;
  count?: number;
  compartments: { capacity: number; name: string; minLoad: number }[];
  maxPayload?: number;
  breakRules: BreakRule[];
  underWay: boolean;
  shift?: TimeWindow;
  openEnd: boolean;
  fixedCost: number;
  costPerDistance?: number;
  costPerTime: number;
  costPerTrip: number;
}

interface Solution {
  status: string;
  cost: number;
  distance: number;
  routes: Route[];
  shortfalls: Shortfall[];
  search?: SearchSummary;
  warnings: Diagnostic[];
}

interface Route {
  vehicleType: string;
  vehicle: number;
  trips: PlannedTrip[];
  breaks: { start: number; end: number }[];
  startTime: number;
  endTime: number;
  distance: number;
  cost: number;
}

interface PlannedTrip {
  depot: string; // empty: it delivers what is on board
  loads: Load[];
  stops: Stop[];
  loadStart: number;
  departure: number;
  distance: number;
}

interface Load {
  compartment: number;
  product: string;
  quantity: number;
}

interface Stop {
  customer: string;
  deliveries: Load[];
  serviceStart: number;
  departure: number;
}

interface Shortfall {
  customer: string;
  product: string;
  quantity: number;
  reason: string;
  proven: boolean;
  runsLowAt?: number;
}

interface SearchSummary {
  algorithm: string;
  stopReason: string;
  seconds: number;
  iterations: string;
  seed: string;
  threads: number;
  history: Progress[];
  libraryVersion: string;
}

interface Progress {
  seconds: number;
  cost: number;
  undelivered: number;
}

interface Diagnostic {
  path: string;
  message: string;
}
