// What html_report.cpp puts into the page. Without costs, they are all 0.

interface Data {
  instance: Instance;
  plan: Solution;
  breaches: Breach[];
  // The spot and the name of each location.
  layout: { source: "points" | "latLng" | "distances"; spots: Spot[]; names: string[] };
  clock: ClockFacts;
  timed: boolean; // times mean more than the distance covered so far
  usesWeight: boolean;
  valid: boolean; // the whole plan is, of which this may be a part
  isWhole: boolean;
  showsCosts: boolean;
}

interface ClockFacts {
  secondsPerUnit: number; // 0 if the unit is not known
  zero: number; // time 0 in seconds since 1970 UTC, or without dates since midnight
  hasDates: boolean;
  zone: string;
  offsets: { from: number; seconds: number }[]; // from UTC, by rising time
}

type Spot = [number, number];

interface Instance {
  name: string;
  units: { quantity: string; distance: string; time: string; currency: string; weight: string };
  products: string[];
  locations: Place[];
  detourFactors: number[];
  depots: Facility[];
  customers: Customer[];
  vehicleTypes: VehicleType[]; // those in use
}

interface Place {
  id: string;
  name: string;
  address: string;
  accessTime: number;
  accessCost: number;
  berths?: number;
  bookings?: TimeWindow[];
  departureWindows?: TimeWindow[];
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
  dueTime?: number;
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
  ifLongerThan?: number;
}

interface VehicleType {
  id: string;
  compartments: { capacity: number; name: string; minLoad: number }[];
  maxPayload?: number;
  breakRules: BreakRule[];
  underWay: boolean;
  shift?: TimeWindow;
  openEnd: boolean;
}

interface Solution {
  cost: number;
  costs: { name: string; cost: number }[];
  distance: number;
  routes: Route[];
  shortfalls: Shortfall[];
  shortfallGroups: ShortfallGroup[];
  brokenPromises: BrokenPromise[];
  tanks: TankCourse[]; // those nearest to running low first
  silos: Silo[];
  search?: SearchSummary;
  warnings: { path: string; message: string }[];
}

interface Route {
  vehicleType: string;
  name: string;
  trips: PlannedTrip[];
  breaks: { start: number; end: number }[];
  lastBreaks: number[]; // after the last stop
  startTime: number;
  endTime: number;
  distance: number;
  cost: number;
  onBoard: Load[]; // at its start
  returned: Load[];
  wayHome: number[]; // the path of a route without trips
}

// A loading or a stop.
interface Call {
  arrival: number;
  berthWait: number;
  departure: number;
  breaksBefore: number[]; // indices into Route.breaks
  weight: number;
  weightLimit?: number;
}

interface PlannedTrip extends Call {
  depot: string; // empty: it delivers what is on board
  loadStart: number;
  distance: number;
  path: number[]; // the indices of the locations that it passes
  locked: boolean;
  cargo: Load[];
  cleanings: { compartment: number; fromProduct: string; time: number; cost: number }[];
  stops: Stop[];
}

interface Load {
  compartment: number;
  product: string;
  quantity: number;
}

interface Stop extends Call {
  customer: string;
  deliveries: Load[];
  serviceStart: number;
  lateness: number;
  tankDrops: { product: string; levelAfter: number }[];
}

interface Shortfall {
  customer: string;
  product: string;
  quantity: number;
  reason: string;
  proven: boolean;
  runsLowAt?: number;
}

interface ShortfallGroup {
  required: boolean;
  reason: string;
  members: number[];
  figuresDiffer: boolean;
}

interface Visit {
  vehicle: string; // empty: any that is promised, or none that is planned
  time?: number;
}

interface BrokenPromise {
  customer: string;
  promised: Visit;
  planned: Visit;
  cost: number;
}

interface TankCourse {
  customer: string;
  product: string;
  levels: Spot[]; // time and level
  drops: { time: number; quantity: number; levelAfter: number }[];
  lowest: Spot;
  finalLevel: number;
  lostUsage: number;
  runsLowAt: number | null;
  timeToSpare: number | null; // null if nothing is used
}

interface Silo {
  depot: string;
  product: string;
  levels: Spot[]; // time and level; a loading has two at one time
  capacity?: number;
  lost: number;
  cost: number;
}

interface SearchSummary {
  algorithm: string;
  stopReason: string;
  seconds: number;
  iterations: number;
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

// An index that does not apply is -1.
interface Breach {
  message: string;
  path: string;
  place: string;
  excess: string;
  route: number;
  trip: number;
  stop: number;
  compartment: number;
}
