#!/usr/bin/env python3
"""Time checking, evaluating and suggesting on a plan, through the C ABI.

A sketch holds only the plan's vehicles and their customers in order, with or without its trips.
Suggestions are for customers spread over the instance. Each figure is a median.
"""

import argparse
import ctypes
import json
import statistics
import sys
import time
from pathlib import Path

from instance_sets import Message

JSON_TO_BINARY = 1
ROUNDS = 21


class Library:
    def __init__(self, path: str) -> None:
        self.c = ctypes.CDLL(path)
        self.c.hpso_buffer_data.restype = ctypes.c_void_p
        self.c.hpso_buffer_size.restype = ctypes.c_int64

    def take(self, status: int, result: ctypes.c_void_p) -> bytes:
        data = ctypes.string_at(self.c.hpso_buffer_data(result), self.c.hpso_buffer_size(result))
        self.c.hpso_buffer_free(result)
        if status != 0:
            sys.exit(f"The library refuses the input: {data.decode(errors='replace')}")
        return data

    def encoded(self, kind: str, message: Message) -> bytes:
        text, result = json.dumps(message).encode(), ctypes.c_void_p()
        status = self.c.hpso_convert(JSON_TO_BINARY, kind.encode(), text, ctypes.c_int64(len(text)),
                                     ctypes.byref(result), None)
        return self.take(status, result)

    def seconds(self, function: str, *messages: bytes) -> float:
        arguments = [part for data in messages for part in (data, ctypes.c_int64(len(data)))]
        result = ctypes.c_void_p()
        start = time.perf_counter()
        status = self.c[function](*arguments, ctypes.byref(result))
        seconds = time.perf_counter() - start
        self.take(status, result)
        return seconds


def sketch_of(plan: Message, with_trips: bool = False) -> Message:
    routes = []
    for route in plan["routes"]:
        trips = [{"stops": [{"customer": stop["customer"]} for stop in trip["stops"]]}
                 for trip in route.get("trips", [])]
        calls = {"trips": trips} if with_trips else {
            "stops": [stop for trip in trips for stop in trip["stops"]]}
        routes.append({"vehicle_type": route["vehicle_type"], "vehicle": route.get("vehicle", 0),
                       **calls})
    return {"routes": routes}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("instance", type=Path, help="JSON")
    parser.add_argument("plan", type=Path, help="JSON")
    parser.add_argument("--library", default="build/lib/libhpso.so")
    flags = parser.parse_args()
    library = Library(flags.library)
    instance, plan = (json.loads(path.read_text("utf-8")) for path in (flags.instance, flags.plan))
    problem, whole = library.encoded("Instance", instance), library.encoded("Solution", plan)
    trips, stops = (library.encoded("Solution", sketch_of(plan, it)) for it in (True, False))
    times: dict[str, list[float]] = {}
    for turn in range(ROUNDS):
        customer = instance["customers"][turn * len(instance["customers"]) // ROUNDS]["id"]
        query = library.encoded("SuggestionQuery", {"customer": customer})
        for name, function, messages in (("Check", "hpso_check", [whole]),
                                         ("Evaluate the plan", "hpso_evaluate", [whole]),
                                         ("Evaluate its trips", "hpso_evaluate", [trips]),
                                         ("Evaluate its stops", "hpso_evaluate", [stops]),
                                         ("Suggest", "hpso_suggest", [whole, query])):
            times.setdefault(name, []).append(library.seconds(function, problem, *messages))
    check = statistics.median(times["Check"])
    for name, seconds in times.items():
        median = statistics.median(seconds)
        print(f"{name:20}{1000 * median:8.1f} ms{median / check:6.1f} checks")


if __name__ == "__main__":
    main()
