// What html_report.cpp puts into the page: protobuf JSON with its defaults written out. Only the
// fields that the page reads are listed.

interface Data {
  instance: Instance;
  plan: Solution;
  violations: Diagnostic[];
  paths: number[][]; // for each trip, the indices of the locations that it passes
  layout: { source: "points" | "latLng" | "distances"; spots: Spot[] };
  clock: { secondsPerUnit: number; wallZero: number | null; utcOffset: string };
}

type Spot = [number, number];

interface Instance {
  name: string;
  units?: { quantity: string; distance: string; time: string; currency: string };
  products: { id: string }[];
  locations: { id: string }[];
  networks: { durations: number[] }[]; // cut to one entry
  depots: Facility[];
  customers: Customer[];
  vehicleTypes: VehicleType[];
  makespanCost: number;
}

interface TimeWindow {
  start: number;
  end?: number;
}

interface Facility {
  id: string;
  location: string;
  timeWindows: TimeWindow[];
}

interface Customer extends Facility {
  demands: { product: string; quantity: number; shortfallCost?: number }[];
  visitCost: number;
}

interface VehicleType {
  id: string;
  count?: number;
  compartments: { capacity: number; name: string }[];
  speed?: number;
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
  startTime: number;
  endTime: number;
  distance: number;
  cost: number;
}

interface PlannedTrip {
  depot: string;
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
  arrival: number;
  serviceStart: number;
  departure: number;
}

interface Shortfall {
  customer: string;
  product: string;
  quantity: number;
  reason: string;
  proven: boolean;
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
