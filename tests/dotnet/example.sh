#!/usr/bin/env bash
# Runs the examples in an empty project, and compares what the first prints with docs/dotnet.md.
# shellcheck source=project.sh
source "$(dirname "$0")/project.sh"

new_application examples/csharp/Program.cs
dotnet run | tee "$work/printed"

# The order of two stops or two loads is free.
words() { tr -s ', ' '\n' | sort; }
awk '/^```$/ { inside = 0 } inside; /^```text$/ { inside = 1 }' "$HPSO_SOURCE_DIR/docs/dotnet.md" |
  words | diff - <(words <"$work/printed")

cp "$HPSO_SOURCE_DIR/examples/csharp/day/Program.cs" .
day=$(dotnet run --no-restore -- "$HPSO_SOURCE_DIR/examples/data/fuel-day-40a.json")
steps='^Planned: Complete, .*Dragged: cost [1-9].*Quoted: .+ at (09|1[0-9]):[0-9]{2}, for [1-9].*'
steps+='Replanned: Complete, [0-9] of [1-9][0-9] promises broken$'
[[ $day =~ $steps ]] || fail "the day went otherwise: $day"
grep -q '</html>' driver.html || fail "the driver got no page"

# Nothing else compiles and lints the measuring program.
cp "$HPSO_SOURCE_DIR/tests/dotnet/measure/Program.cs" .
dotnet build --no-restore
